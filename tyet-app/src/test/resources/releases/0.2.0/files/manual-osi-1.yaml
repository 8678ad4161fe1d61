net: 49.0001.0000.0000.0001.00
osi:
  forward: true
  prefixes: [{prefix: "39.0840", interface: eth3, mac: "02:00:00:00:00:09"}]
interfaces:
  eth1: {type: point-to-point}
  eth2: {}
  eth3: {}
