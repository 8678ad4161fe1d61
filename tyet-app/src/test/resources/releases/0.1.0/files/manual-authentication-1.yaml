key-chains:
  core:
    - id: 1
      algorithm: hmac-sha-256
      key: example
      send: {until: 2030-01-01T00:00:00Z}
      accept: {until: 2030-01-02T00:00:00Z}
    - {id: 2, algorithm: hmac-sha-512, key: another, send: {from: 2030-01-01T00:00:00Z}}
authentication: core            # LSPs and SNPs
interfaces:
  eth1: {authentication: core}  # hellos
net: 49.0001.0000.0000.0001.00
