net: 49.0001.0000.0000.0001.00
vrf: red
instances:
  - {iid: 2, vrf: blue}
interfaces: {lo: {passive: true}}
