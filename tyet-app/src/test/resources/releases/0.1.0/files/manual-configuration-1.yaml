hostname: r1
net: 49.0001.0000.0000.0001.00
level: 1-2
interfaces:
  lo: {passive: true}
  eth1: {type: point-to-point, metric: 20}
  "lan*": {priority: 100, level: 1}
