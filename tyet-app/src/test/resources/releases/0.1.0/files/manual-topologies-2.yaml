net: 49.0001.0000.0000.0001.00
interfaces: {eth1: {}}
instances:
  - {iid: 9, table: 109, level: 2, interfaces: {lo: {}, eth1: {}}}
  - iid: 10
    itids: [{itid: 1, table: 111}, {itid: 2, table: 112}]
    interfaces: {eth1: {itids: [1]}, eth2: {}}
