net: 49.0001.0000.0000.0001.00
segment-routing:
  srv6:
    locators:
      - {prefix: "fc00:0:1::/48", compressed: true}
interfaces:
  lo: {passive: true}
  eth1: {type: point-to-point}
