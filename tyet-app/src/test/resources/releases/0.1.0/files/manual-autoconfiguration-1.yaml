autoconf: {interfaces: [lo, eth1, "lan*"], password: example, startup-time: 60s}
