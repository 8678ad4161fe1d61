leak:
  up:
    - {match: {tag: 666}, action: reject}
    - match: {prefix: 0.0.0.0/0, length: 1-32}
    - match: {prefix: "::/0", length: 1-128}
  down:
    - {match: {prefix: 10.255.0.0/16, length: 32}, set: {tag: 100}}
summaries:
  - 10.1.0.0/16
  - {prefix: 10.2.0.0/16, into: 1, metric: 50, tag: 7}
net: 49.0001.0000.0000.0001.00
interfaces: {eth1: {}}
