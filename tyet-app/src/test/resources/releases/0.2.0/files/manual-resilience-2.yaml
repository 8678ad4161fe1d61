net: 49.0001.0000.0000.0001.00
key-chains:
  bfd: [{id: 1, algorithm: hmac-sha-1, key: at-most-20-octets}]
interfaces:
  eth1: {bfd: {interval: 100ms, authentication: bfd}}
