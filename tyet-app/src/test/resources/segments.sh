#!/bin/sh
# The scenario of SegmentRoutingIT: six routers in a ring. Its arguments are the launcher and FRR's folder.
# Router N has the addresses 10.0.0.N and fd00::N, and its interface "next" leads to router N + 1.
set -eu
tyet=$1 frr=$2 all='1 2 3 4 5 6'
. "$(dirname "$0")/scenario.sh"

for n in $all; do ip netns add r$n; done
# A labelled route makes the kernel load its MPLS modules.
ip -n r1 link set lo up
ip -n r1 route add 192.0.2.255 encap mpls 100 dev lo
ip -n r1 route del 192.0.2.255
for n in $all; do ip link add next netns r$n type veth peer name prev netns r$((n % 6 + 1)); done
for n in $all; do
  on r$n sysctl -qw net.ipv6.conf.next.accept_dad=0 net.ipv6.conf.prev.accept_dad=0 net.ipv6.conf.all.keep_addr_on_down=1 \
    net.mpls.platform_labels=30000 net.mpls.conf.lo.input=1 net.mpls.conf.next.input=1 net.mpls.conf.prev.input=1
  ip -n r$n -batch - <<END
link set lo up
address add 10.0.0.$n/32 dev lo
address add fd00::$n/128 dev lo
address add 172.16.$n.1/24 dev next
address add 172.16.$(((n + 4) % 6 + 1)).2/24 dev prev
link set next up
link set prev up
END
done

# configure N SETTINGS
configure() {
  cat >$work/r"$1".yaml <<END
net: 49.0001.0000.0000.000$1.00
level: 2
graceful-restart: true
interfaces: {lo: {passive: true}, next: &link {type: point-to-point, hello-interval: 2s, hello-multiplier: 100}, prev: *link}
$2
END
}

# labels N LAST_HOP: each router has another global block.
labels() {
  echo "segment-routing: {mpls: {global-block: $((16000 + 1000 * $1))-$((16999 + 1000 * $1)), prefixes: [{prefix: 10.0.0.$1/32, index: $1, last-hop: $2}, {prefix: 'fd00::$1/128', index: 10$1, last-hop: $2}]}}"
}

start_frr() {
  home=$work/f$1
  mkdir "$home"
  chown frr "$home"
  : >"$home"/zebra.conf
  {
    printf 'router isis x\n is-type level-2-only\n lsp-gen-interval 1\n segment-routing on\n segment-routing global-block %s %s\n' $((16000 + 1000 * $1)) $((16999 + 1000 * $1))
    printf ' segment-routing prefix %s index %s\n' 10.0.0."$1"/32 "$1" fd00::"$1"/128 10"$1"
    printf ' net 49.0001.0000.0000.000%s.00\ninterface lo\n ip router isis x\n ipv6 router isis x\n isis passive\n' "$1"
    printf 'interface %s\n ip router isis x\n ipv6 router isis x\n isis network point-to-point\n isis hello-multiplier 60\n' next prev
  } >"$home"/isisd.conf
  for daemon in zebra isisd; do
    ip netns exec r"$1" "$frr/$daemon" -f "$home"/$daemon.conf -i "$home"/$daemon.pid -z "$home"/zserv --vty_socket "$home" -P 0 --log stdout >"$home"-$daemon.log 2>&1 &
    await "started $daemon" test -S "$home"/$daemon.vty
  done
}

pings() { for net in 10.0.0. fd00::; do on r"$1" ping -c 1 -W 2 -I "$net$1" "$net$2" || return 1; done; }
signal() { name=$1; shift; for n; do kill -"$name" "$(cat $work/r"$n".pid)"; done; }
has_no_labels() { [ -z "$(ip -n r"$1" -M route show proto isis)" ]; }

# guarded N TO KIND: the routes from one router to another have a standby of that kind.
# "route get fibmatch" would not do: for IPv6 it may name any route that shares a next hop with the right one.
guarded() {
  for net in 10.0.0. fd00::; do
    case $net in *:*) family=-6 ;; *) family=-4 ;; esac
    group=$(ip -n r"$1" $family route show "$net$2" | sed -n 's/.*nhid \([0-9]*\).*/\1/p')
    standby=$(ip -n r"$1" nexthop show id "$group" | sed -n 's/.*group [0-9,]*\/\([0-9]*\) .*/\1/p')
    ip -n r"$1" nexthop show id "$standby" | grep -q "encap $3" || return 1
  done
}

# cut_while_stopped KIND: no daemon runs, so only the standbys can carry the traffic.
cut_while_stopped() {
  await "standbys with $1" eval "guarded 1 2 $1 && guarded 2 1 $1 && pings 1 4 && pings 2 5 && pings 6 3"
  signal STOP $all
  ip -n r2 link set prev down
  (patience=15 && await "ok: TI-LFA with $1 carries traffic over a cut" pings 1 2)
  ip -n r2 link set prev up
  signal CONT $all
}

# Router 6 is silent at first, which leaves a line of Tyet, FRR, Tyet, FRR and Tyet. None of them forwards IP.
configure 1 "$(labels 1 explicit-null)"
configure 3 "$(labels 3 pop)"
configure 5 "$(labels 5 keep)"
for n in 1 3 5; do start r$n; done
start_frr 2
start_frr 4
await "ok: pings cross Tyet and FRR by labels" eval 'pings 1 5 && pings 2 4 && pings 5 2'

ip -n r3 -M route del 19005
await "ok: a deleted label is put back" pings 1 5
on r3 sysctl -qw net.mpls.conf.next.input=0
await "ok: a missing sysctl is reported, and the labels go" eval "grep -q 'sysctl -w net.mpls.conf.next.input=1' $work/r3.log && has_no_labels 3"
on r3 sysctl -qw net.mpls.conf.next.input=1
await "the labels return" pings 1 5
for n in 2 4; do kill "$(cat $work/f$n/isisd.pid)" "$(cat $work/f$n/zebra.pid)"; done
await "FRR has gone" eval "! test -e /proc/$(cat $work/f2/zebra.pid)/ns/net && ! test -e /proc/$(cat $work/f4/zebra.pid)/ns/net"
for n in 2 4; do ip -n r$n nexthop flush >/dev/null; done

for n in $all; do
  on r$n sysctl -qw net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1
  configure $n "fast-reroute: ti-lfa
$(labels $n pop)"
done
signal HUP 1 3 5
for n in 2 4 6; do start r$n; done
cut_while_stopped mpls

await "the ring is whole" eval 'guarded 1 2 mpls && guarded 2 1 mpls && guarded 4 3 mpls && guarded 4 5 mpls'
# Router 4 may be the last to know. Then each of its two labels for router 1 has two paths.
await "the labels are final" eval 'before=$(ip -n r4 -M route) && [ "$(echo "$before" | grep -o nexthop | wc -l)" -eq 4 ]'
signal TERM 4
await "the router has ended" test ! -e /proc/"$(cat $work/r4.pid)"/ns/net
await "ok: labels outlast the process" pings 3 5
ip -n r4 -M route add 25000 proto isis dev lo
start r4
await "ok: a restart keeps the labels and sweeps a stale one" eval '[ "$(ip -n r4 -M route)" = "$before" ]'

# Every other router has compressed SIDs.
for n in $all; do
  configure $n "fast-reroute: ti-lfa
segment-routing: {srv6: {locators: [{prefix: 'fc00:0:$n::/48', compressed: $([ $((n % 2)) = 0 ] && echo true || echo false)}]}}"
done
signal HUP $all
await "ok: labels go with their setting" eval 'has_no_labels 1 && has_no_labels 4'

# The long way from 1 to 2: a compressed End at 6, End at 5, End.X at 4 toward 3, and End.DT6 at 2.
await "End.X is installed" eval "ip -n r4 -6 route | grep -q 'End.X.* dev prev'"
end_x=$(ip -n r4 -6 route | sed -n 's/^\([^ ]*\) .*End.X.* dev prev.*/\1/p')
ip -n r2 address add fd99::2/128 dev prev
ip -n r1 route add fd99::2 encap seg6 mode encap segs "fc00:0:6:5::,$end_x,fc00:0:2:e001::" dev prev
forwarded() { on r"$1" awk '$1 == "Ip6OutForwDatagrams" {print $2}' /proc/net/snmp6; }
await "the list delivers" on r1 ping -c 1 -W 2 -I fd00::1 fd99::2
counts=$(for n in 3 4 5 6; do echo "$n:$(forwarded $n)"; done)
# With a deadline, ping goes on until five are answered. Routes may still be getting their standbys.
on r1 ping -c 5 -i 0.2 -w 60 -I fd00::1 fd99::2 >/dev/null
for each in $counts; do [ "$(forwarded "${each%:*}")" -ge $((${each#*:} + 5)) ]; done
echo "ok: a packet follows an SRv6 list off the shortest path"
cut_while_stopped seg6

on r4 "$tyet" stop --socket $work/r4.sock --state-dir $work/r4 >/dev/null
await "ok: a stop removes the SIDs" eval '[ -z "$(ip -n r4 -6 route show proto isis)" ]'
