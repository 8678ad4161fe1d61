# Six routers in two areas. Run it with: ./tyet lab examples/backbone.yaml
#
#        area 49.0001         |       area 49.0002
#
#            +-- west1 ------------- east1 --+
#    office -+ (LAN)                         +- server
#            +-- west2 ------------- east2 --+
#                          metric 30
nodes:
  office: {area: 49.0001, level: 1}
  west1: {area: 49.0001}
  west2: {area: 49.0001}
  east1: {area: 49.0002}
  east2: {area: 49.0002}
  server: {area: 49.0002, level: 1}

links:
  - lan: [office, west1, west2]
  - between: [west1, east1]
  - {between: [west2, east2], metric: 30}
  - between: [east1, east2]
  - between: [east1, server]
  - {between: [east2, server], metric: 30}

steps:
  - show: [west1, neighbors]
  - show: [west1, routes]
  - ping: [office, server]
  - fail: [west1, east1]
  - ping: [office, server]
