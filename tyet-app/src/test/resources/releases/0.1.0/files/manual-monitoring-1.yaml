net: 49.0001.0000.0000.00ff.00
listen-only: true
interfaces:
  eth1: {type: point-to-point}
