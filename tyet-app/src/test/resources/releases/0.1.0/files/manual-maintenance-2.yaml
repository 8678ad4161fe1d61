overload: {on-startup: 10m, method: bit}
net: 49.0001.0000.0000.0001.00
interfaces: {eth1: {}}
