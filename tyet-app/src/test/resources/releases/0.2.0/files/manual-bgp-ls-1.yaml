net: 49.0001.0000.0000.00ff.00
listen-only: true
interfaces:
  eth1: {type: point-to-point}
bgp-ls:
  as: 64500
  router-id: 192.0.2.1
  peers:
    - {address: 192.0.2.50, as: 64500}
