# Three areas with two border routers each. Run it with: ./tyet lab examples/areas.yaml
#
# Each area's border routers summarise it into level 2. Area 1's also leak the other two summaries
# down, so a picks its way out by destination; b and c follow the attached bit.
#
#    a -+- a1 --- b1 -+- b          a1 --- c2 -+- c
#       +- a2 --- b2 -+             b2 --- c1 -+
nodes:
  a: {area: 49.0001, level: 1, addresses: [10.1.0.9/32, "fd00:1::9/128"]}
  a1:
    area: 49.0001
    addresses: [10.1.0.1/32, "fd00:1::1/128"]
    summaries: &area1 [10.1.0.0/16, "fd00:1::/32"]
    leak: &leak
      down:
        - match: {prefix: 10.0.0.0/8, length: 16}
        - match: {prefix: "fd00::/16", length: 32}
  a2: {area: 49.0001, addresses: [10.1.0.2/32, "fd00:1::2/128"], summaries: *area1, leak: *leak}

  b: {area: 49.0002, level: 1, addresses: [10.2.0.9/32, "fd00:2::9/128"]}
  b1: {area: 49.0002, addresses: [10.2.0.1/32, "fd00:2::1/128"], summaries: &area2 [10.2.0.0/16, "fd00:2::/32"]}
  b2: {area: 49.0002, addresses: [10.2.0.2/32, "fd00:2::2/128"], summaries: *area2}

  c: {area: 49.0003, level: 1, addresses: [10.3.0.9/32, "fd00:3::9/128"]}
  c1: {area: 49.0003, addresses: [10.3.0.1/32, "fd00:3::1/128"], summaries: &area3 [10.3.0.0/16, "fd00:3::/32"]}
  c2: {area: 49.0003, addresses: [10.3.0.2/32, "fd00:3::2/128"], summaries: *area3}

links:
  - lan: [a, a1, a2]
  - lan: [b, b1, b2]
  - lan: [c, c1, c2]
  - between: [a1, b1]
  - {between: [a2, b2], metric: 15}
  - between: [a1, c2]
  - between: [b2, c1]

steps:
  - show: [a, routes]
  - ping: [a, b]
  - ping: [a, c]
  - fail: a1
  - ping: [a, c]
  - ping: [a, b]
