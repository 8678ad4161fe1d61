net: 49.0001.0000.0000.0001.00
kernel:
  metric: 2000
  source: auto
interfaces: {lo: {passive: true}}
