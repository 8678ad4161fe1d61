# BFD, fast reroute and graceful restart. Run it with "tyet sim" or "tyet lab".
#
#   edge - west - core - server
#      \-- east --/
nodes:
  edge: &router {level: 2, fast-reroute: lfa, graceful-restart: true}
  west: *router
  east: *router
  core: *router
  server: *router
links:
  - {between: [edge, west], metric: 10, bfd: &fast {interval: 50ms, multiplier: 3}}
  - {between: [west, core], metric: 10, bfd: *fast}
  - {between: [edge, east], metric: 15, bfd: *fast}
  - {between: [east, core], metric: 15, bfd: *fast}
  - {between: [core, server], metric: 10, bfd: *fast}
steps:
  - expect: {path: [edge, west, core, server]}
  - show: [edge, bfd]
  - show: [edge, fast-reroute]
  - silence: [edge, west]
  - expect: {path: [edge, east, core, server]}
  - restore: [edge, west]
  - restart: core
  - expect: all-reachable
