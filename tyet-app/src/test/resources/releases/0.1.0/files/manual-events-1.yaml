net: 49.0001.0000.0000.0001.00
interfaces: {eth1: {}}
summaries: [10.1.0.0/16]
pulses: {enabled: true}
