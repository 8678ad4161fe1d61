interfaces:
  eth1: {reverse-metric: {metric: 100, te-metric: 100, whole-lan: false, unreachable: false}}
net: 49.0001.0000.0000.0001.00
