hostname: r1
net: 49.0001.0000.0000.0001.00
level: 2
interfaces:
  eth1: {type: point-to-point}
