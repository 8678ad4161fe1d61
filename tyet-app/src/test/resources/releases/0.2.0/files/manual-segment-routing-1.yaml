net: 49.0001.0000.0000.0001.00
segment-routing:
  mpls:
    global-block: 16000-23999
    prefixes:
      - {prefix: 192.0.2.1/32, index: 1}
      - {prefix: "2001:db8::1/128", index: 101}
interfaces:
  lo: {passive: true}
  eth1: {type: point-to-point}
