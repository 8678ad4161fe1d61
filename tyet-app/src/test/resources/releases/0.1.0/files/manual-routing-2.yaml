redistribute:
  - connected
  - source: [static, bgp]
    table: 100
    level: 2
    policy:
      - {match: {prefix: 192.0.2.0/24}, set: {metric: 20, tag: 5}}
default-route: {when: present, level: 2, family: ipv4, metric: 100}
net: 49.0001.0000.0000.0001.00
interfaces: {eth1: {}}
