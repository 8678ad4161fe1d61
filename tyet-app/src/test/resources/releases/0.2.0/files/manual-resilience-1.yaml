net: 49.0001.0000.0000.0001.00
fast-reroute: lfa
graceful-restart: true
interfaces:
  lo: {passive: true}
  eth1: {type: point-to-point, bfd: {interval: 50ms, multiplier: 3}}
  eth2: {type: point-to-point, bfd: true}
