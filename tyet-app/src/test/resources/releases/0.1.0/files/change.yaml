# Tries a maintenance plan before it is carried out. Run it with: ./tyet sim examples/change.yaml
#
#    london --- amsterdam --- frankfurt --- vienna
#       |                        |
#     paris ------------------ zurich
nodes:
  london: {level: 2}
  amsterdam: {level: 2}
  frankfurt: {level: 2}
  vienna: {level: 2}
  paris: {level: 2}
  zurich: {level: 2}

links:
  - {between: [london, amsterdam], accept-reverse-metric: true}
  - between: [amsterdam, frankfurt]
  - between: [frankfurt, vienna]
  - between: [london, paris]
  - between: [paris, zurich]
  - between: [zurich, frankfurt]

steps:
  - expect: {path: [london, amsterdam, frankfurt, vienna]}
  - drain: amsterdam
  - expect: {from: london, to: vienna, via: zurich, avoid: amsterdam}
  - restart: amsterdam
  - expect: all-reachable
  - fail: [amsterdam, frankfurt]
  - expect: {converged-within: 100ms}
  - restore: [amsterdam, frankfurt]
  - metric: [london, amsterdam, 50]
  - expect: {from: london, to: frankfurt, via: paris}
