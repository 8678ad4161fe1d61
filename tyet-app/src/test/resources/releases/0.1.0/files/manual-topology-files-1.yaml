nodes:
  a: {level: 1}
  b: {}
  c: {area: 49.0002, kind: frr}
links:
  - lan: [a, b]
  - {between: [b, c], metric: 20, ends: {c: {metric: 30}}}
steps:
  - ping: [a, c]
  - fail: [b, c]
  - expect: {from: a, to: c, reachable: false}
