#!/bin/sh
# The scenario of VrfIT: two routers, each with the VRFs red and blue, which have the same addresses.
# Router a has a process for each VRF, and router b has one process with an instance in each.
set -eu
tyet=$1
. "$(dirname "$0")/scenario.sh"

for node in a b; do
  ip netns add $node
  on $node sysctl -qw net.ipv4.ip_forward=1 net.ipv6.conf.all.forwarding=1 net.ipv6.conf.default.accept_dad=0 net.ipv6.conf.default.keep_addr_on_down=1
done
for vrf in red blue; do ip link add to-$vrf netns a type veth peer name to-$vrf netns b; done

# vrf NODE NUMBER NAME TABLE
vrf() {
  ip -n "$1" -batch - <<EOF
link add $3 up type vrf table $4
link set to-$3 master $3 up
address replace 172.16.0.$2/24 dev to-$3
address add 10.0.0.$2/32 dev $3
address add fd00::$2/128 dev $3
EOF
}
vrf a 1 red 10
vrf b 2 red 10
vrf a 1 blue 20
vrf b 2 blue 20
ip -n b address add 192.0.2.1/32 dev red
ip -n b address add 192.0.2.2/32 dev blue

link='type: point-to-point, hello-multiplier: 40'
cat >$work/red.yaml <<EOF
net: 49.0001.0000.0000.0001.00
vrf: red
interfaces: {red: {}, to-*: {$link, bfd: {interval: 1s, multiplier: 40}}}
EOF
cat >$work/blue.yaml <<EOF
net: 49.0001.0000.0000.0001.00
interfaces: {lo: {}}
table: none
instances: [{iid: 2, vrf: blue, interfaces: {blue: {}, to-*: {$link}}}]
EOF
cat >$work/b.yaml <<EOF
net: 49.0001.0000.0000.0002.00
vrf: red
interfaces: {red: {}, to-*: {$link, bfd: {interval: 1s, multiplier: 40}}}
instances: [{iid: 2, vrf: blue, interfaces: {blue: {}, to-*: {$link}}}]
EOF
start a red
start a blue
start b

# apart VRF TABLE OWN OTHER: the VRF reaches its own far addresses by its own link, and not the other's.
apart() {
  ip -n a route show table "$2" 10.0.0.2 | grep -q "dev to-$1" && [ -z "$(ip -n a route show table "$2" "$4")" ] &&
    for to in 10.0.0.2 fd00::2 "$3"; do on a ping -c 1 -W 2 -I "$1" "$to" || return 1; done
}
await "ok: red routes apart" apart red 10 192.0.2.1 192.0.2.2
await "ok: blue routes apart" apart blue 20 192.0.2.2 192.0.2.1
await "ok: the main table is empty" test -z "$(ip -n a route show proto isis; ip -n b route show proto isis)"
await "ok: BFD runs in a VRF" grep -q 'BFD with .* is up' $work/red.log
ip -n a link del red
vrf a 1 red 30
await "ok: the router follows a VRF that is made again" apart red 30 192.0.2.1 192.0.2.2
