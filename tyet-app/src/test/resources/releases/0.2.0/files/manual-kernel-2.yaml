net: 49.0001.0000.0000.0001.00
vrf: red
interfaces:
  red: {}
  eth1: {type: point-to-point}
