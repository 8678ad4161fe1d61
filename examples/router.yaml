# A router with one point-to-point link and one LAN. Check it with: ./tyet check examples/router.yaml
hostname: r1
net: 49.0001.0000.0000.0001.00
level: 1-2

interfaces:
  lo: {passive: true}
  eth1:
    type: point-to-point
    metric: 10
  eth2:
    priority: 100
