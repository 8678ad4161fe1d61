net: 49.0001.0000.0000.0001.00
interfaces: {eth1: {}}
bgp-ls:
  as: 64500
  router-id: 192.0.2.1
  listen: "2001:db8::1"
  port: 1179
  peers:
    - {address: "2001:db8::50", as: 4200000001, passive: true, password: secret}
