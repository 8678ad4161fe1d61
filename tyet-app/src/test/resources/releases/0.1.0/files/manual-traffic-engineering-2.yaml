net: 49.0001.0000.0000.0001.00
interfaces: {eth1: {}}
large-tlvs:
  multi-part: [141]
  big-tlv: {glue: header, wait-for-all: true}
