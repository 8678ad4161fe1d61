#!/bin/sh
# The scenario of LinkKindsIT. Its arguments are the launcher, FRR's folder, and the
# library that LinkKindsIT makes for isisd.
set -eu
tyet=$1 frr=$2 unfiltered=$3
. "$(dirname "$0")/scenario.sh"
mkdir $work/f
chown frr $work/f

# crosses FROM FROM_NUMBER TO TO_NUMBER LINK: both families go there and back by that link.
crosses() {
  for net in 10.0.0. fd00::; do
    on "$1" ip route get "$net$4" | grep -q " dev $5 " && on "$3" ip route get "$net$2" | grep -q " dev $5 " &&
      on "$1" ping -c 1 -W 2 -I "$net$2" "$net$4" || return 1
  done
}

number=0
for node in a b f; do
  number=$((number + 1))
  ip netns add $node
  on $node sysctl -qw net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1 net.ipv6.conf.default.accept_dad=0
  printf 'link set lo up\naddress add 10.0.0.%s/32 dev lo\naddress add fd00::%s/128 dev lo\n' $number $number | ip -n $node -batch -
done
for cable in trunk member1 member2; do ip link add $cable netns a type veth peer name $cable netns b; done
ip link add far netns a type veth peer name far netns f

# tunnels NODE OWN OTHER CABLE SUBNET NAME SECOND_KIND: two tunnels, on a cable that IS-IS does not use.
tunnels() {
  ip -n "$1" -batch - <<EOF
link set $4 up
address add 192.168.$5.$2/24 dev $4
address add fd99:$5::$2/64 dev $4
link add ${6}4 up type gre local 192.168.$5.$2 remote 192.168.$5.$3 ttl 64
link add ${6}6 up type $7 local fd99:$5::$2 remote fd99:$5::$3
address add 172.16.${5}4.$2/24 dev ${6}4
address add 172.16.${5}6.$2/24 dev ${6}6
EOF
}
tunnels a 1 2 trunk 1 near ip6gre
tunnels b 2 1 trunk 1 near ip6gre
# FRR 8.4 cannot send on ip6gre, so its second tunnel carries Ethernet.
tunnels a 1 3 far 2 frr ip6gretap
tunnels f 3 1 far 2 frr ip6gretap
for end in a:1 b:2; do
  ip -n "${end%:*}" -batch - <<EOF
link add tagged up link trunk type vlan id 7
link add team type bond mode balance-rr
link set member1 master team
link set member2 master team
link set team up
address add 172.16.1.${end#*:}/24 dev tagged
address add 172.16.2.${end#*:}/24 dev team
EOF
done
ip -n a link add private up type wireguard

# The GRE tunnels are given no type. The two routers write their routes in the two forms that there are.
for end in a:1:false b:2:true; do
  node=${end%%:*} number=${end#*:}
  cat >$work/"$node".yaml <<EOF
net: 49.0001.0000.0000.000${number%:*}.00
level: 2
lsp-mtu: 1400
kernel: {source: auto, beside-zebra: ${end##*:}}
interfaces:
  lo: {passive: true}
  tagged: {metric: 1, hello-multiplier: 40}
  team: {metric: 2, hello-multiplier: 40}
  near4: {metric: 3, hello-multiplier: 40}
  near6: {metric: 4, hello-multiplier: 40}
  frr4: {metric: 1, hello-multiplier: 40}
  frr6: {type: point-to-point, metric: 2, hello-multiplier: 40}
  private: {}
  member1: {}
EOF
  start "$node"
done

: >$work/f/zebra.conf
{
  printf 'router isis x\n is-type level-2-only\n lsp-gen-interval 1\n lsp-mtu 1400\n net 49.0001.0000.0000.0003.00\n'
  for link in lo:10 frr4:1 frr6:2; do
    printf 'interface %s\n ip router isis x\n ipv6 router isis x\n isis metric %s\n isis hello-multiplier 40\n' "${link%:*}" "${link#*:}"
    [ "$link" = lo:10 ] || echo ' isis network point-to-point'
  done
} >$work/f/isisd.conf
for daemon in zebra isisd; do
  on f env "LD_PRELOAD=$([ $daemon = zebra ] || echo "$unfiltered")" "$frr/$daemon" -f $work/f/$daemon.conf -i $work/f/$daemon.pid -z $work/f/zserv --vty_socket $work/f -P 0 --log stdout >$work/$daemon.log 2>&1 &
  await "started $daemon" test -S $work/f/$daemon.vty
done

for link in tagged team near4 near6; do
  await "pings cross $link" crosses a 1 b 2 $link
  for node in a b; do [ $link = near6 ] || ip -n $node link set $link down; done
done
await "pings cross frr4" crosses a 1 f 3 frr4
for node in a f; do ip -n $node link set frr4 down; done
await "pings cross frr6" crosses a 1 f 3 frr6
grep -E 'private|member1' $work/a.log
