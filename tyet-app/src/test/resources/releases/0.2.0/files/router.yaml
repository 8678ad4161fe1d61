# One router. With the Debian package, copy this file, edit the copy, and start the service:
#
#   sudo install -o tyet -m 600 /etc/tyet/tyet.yaml.example /etc/tyet/tyet.yaml
#   sudo tyet check /etc/tyet/tyet.yaml
#   sudo systemctl enable --now tyet
#
# The kernel must forward too: net.ipv4.ip_forward=1 and net.ipv6.conf.all.forwarding=1.

# The name that other routers show.
hostname: r1

# The area (49.0001), a system ID that no other router has (0000.0000.0001), and 00.
net: 49.0001.0000.0000.0001.00

# 1, 2 or 1-2. A network of one area needs level 2 alone.
level: 2

# Carry no transit traffic for a while after a start.
overload: {on-startup: 30s}

# Sign LSPs. An interface's own "authentication" signs its hellos.
# key-chains:
#   core: [{id: 1, algorithm: hmac-sha-256, key-file: core.key}]
# authentication: core

# Tyet touches no other interface, and advertises the subnets of these.
interfaces:
  lo: {passive: true}
  eth1:
    type: point-to-point  # Or broadcast. Both ends must agree.
    metric: 10
  "lan*":                 # A glob.
    priority: 100
