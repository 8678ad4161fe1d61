net: 49.0001.0000.0000.0001.00
topologies:
  - ipv6-unicast
  - {id: 77, family: ipv4, table: 177, summaries: [10.0.0.0/8]}
interfaces:
  eth1: {topology-metrics: {77: 5}}
  eth2: {topologies: [standard, 77]}
