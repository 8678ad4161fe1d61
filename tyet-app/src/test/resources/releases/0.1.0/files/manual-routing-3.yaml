interfaces:
  eth1: {tos-metrics: {delay: 5, error: 20}}
net: 49.0001.0000.0000.0001.00
