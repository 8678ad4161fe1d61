# A network with something for every view to show. The fields of each release were recorded from it, so only add to it.
nodes:
  a:
    level: 1
    metric-style: both
    topologies: &topologies [ipv6-unicast]
    te: {router-id: 10.0.0.1, ipv6-router-id: "fd00::1", admin-groups: {red: 1}}
    pulses: true
    redistribute: [{source: connected, policy: [set: {tag: 7}]}]
    instances: &instances [{iid: 9, table: 109, interfaces: {lo: {}, eth1: {}}}]
  b:
    metric-style: both
    topologies: *topologies
    te: {router-id: 10.0.0.2, as: 64500, scope: domain, capabilities: [{type: 99, value: ab}], admin-groups: {red: 1}}
    pulses: true
    summaries: [10.0.0.0/24]
    leak: {down: all}
    default-route: {when: always, metric-type: external}
    inter-domain-info: {as: 64500, local: abcd}
    key-chains: &keys {k: [{id: 1, algorithm: hmac-sha-256, key: example}]}
    authentication: {level-2: k}
    extended-sequence: send
    instances: *instances
  c:
    area: 49.0002
    metric-style: both
    topologies: *topologies
    te: {router-id: 10.0.0.3}
    pulses: true
    addresses: [10.2.0.3/32, "fd00:2::3/128"]
    key-chains: *keys
    authentication: {level-2: k}
  d: {area: 49.0002, level: 1, metric-style: both, topologies: *topologies, overload: true, addresses: [10.2.0.4/32]}
  e: {area: 49.0009, level: 1}
links:
  - between: [a, b]
    tos-metrics: {delay: 5, expense: 6, error: 7}
    tag: 5
    accept-reverse-metric: true
    te:
      te-metric: 7
      max-bandwidth: 10Gbps
      max-reservable-bandwidth: 8Gbps
      admin-groups: [red]
      srlgs: [11]
      delay: 250us
      min-delay: 200us
      max-delay: 300us
      sub-tlvs: [{type: 99, value: "01"}]
  - {between: [b, c], unnumbered: true, ends: {b: {reverse-metric: {metric: 5, te-metric: 6}}}}
  - lan: [c, d, e]
  - {lan: [b], inter-as: {remote-as: 64501, remote-router-id: 192.0.2.9, scope: domain}}
steps:
  - drain: [a, b]
  - fail: a
  - restore: a
  - drain: [b, a]
