# A ring of six with labels, SRv6, TI-LFA and a low-delay algorithm. The link from a to b is cheap but slow.
nodes:
  a:
    level: 2
    fast-reroute: ti-lfa
    segment-routing:
      mpls: {prefixes: [{prefix: 10.0.0.1/32, index: 1}, {prefix: 10.0.0.1/32, index: 101, algorithm: 128}]}
      srv6: {locators: [{prefix: "fc00:0:1::/48", compressed: true}]}
      algorithms: [{id: 128, metric: delay}]
  b:
    level: 2
    fast-reroute: ti-lfa
    segment-routing:
      mpls: {prefixes: [{prefix: 10.0.0.2/32, index: 2}, {prefix: 10.0.0.2/32, index: 102, algorithm: 128}]}
      srv6: {locators: [{prefix: "fc00:0:2::/48", compressed: true}]}
      algorithms: [{id: 128, metric: delay}]
  c:
    level: 2
    fast-reroute: ti-lfa
    segment-routing:
      mpls: {prefixes: [{prefix: 10.0.0.3/32, index: 3}, {prefix: 10.0.0.3/32, index: 103, algorithm: 128}]}
      srv6: {locators: [{prefix: "fc00:0:3::/48", compressed: true}]}
      algorithms: [{id: 128}]
  d:
    level: 2
    fast-reroute: ti-lfa
    segment-routing:
      mpls: {prefixes: [{prefix: 10.0.0.4/32, index: 4}, {prefix: 10.0.0.4/32, index: 104, algorithm: 128}]}
      srv6: {locators: [{prefix: "fc00:0:4::/48", compressed: true}]}
      algorithms: [{id: 128}]
  e:
    level: 2
    fast-reroute: ti-lfa
    segment-routing:
      mpls: {prefixes: [{prefix: 10.0.0.5/32, index: 5}, {prefix: 10.0.0.5/32, index: 105, algorithm: 128}]}
      srv6: {locators: [{prefix: "fc00:0:5::/48", compressed: true}]}
      algorithms: [{id: 128}]
  f:
    level: 2
    fast-reroute: ti-lfa
    segment-routing:
      mpls: {prefixes: [{prefix: 10.0.0.6/32, index: 6}, {prefix: 10.0.0.6/32, index: 106, algorithm: 128}]}
      srv6: {locators: [{prefix: "fc00:0:6::/48", compressed: true}]}
      algorithms: [{id: 128}]
links:
  - {between: [a, b], te: {delay: 40ms}}
  - {between: [b, c], te: {delay: 2ms}}
  - {between: [c, d], te: {delay: 2ms}}
  - {between: [d, e], te: {delay: 2ms}}
  - {between: [e, f], te: {delay: 2ms}}
  - {between: [f, a], te: {delay: 2ms}}
steps:
  - expect: {path: [a, b, c]}
  - expect: {path: [a, f, e, d, c], algorithm: 128}
  - show: [a, segment-routing]
  - show: [a, fast-reroute]
  - fail: [a, b]
  - expect: all-reachable
