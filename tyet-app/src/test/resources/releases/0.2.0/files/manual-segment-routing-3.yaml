net: 49.0001.0000.0000.0001.00
segment-routing:
  algorithms:
    - {id: 128, metric: delay, exclude-srlgs: 7}
  mpls:
    prefixes:
      - {prefix: 192.0.2.1/32, index: 1}
      - {prefix: 192.0.2.1/32, index: 201, algorithm: 128}
  srv6:
    locators:
      - {prefix: "fc00:1:1::/48", algorithm: 128}
interfaces:
  lo: {passive: true}
  eth1: {type: point-to-point, te: {delay: 2ms}}
