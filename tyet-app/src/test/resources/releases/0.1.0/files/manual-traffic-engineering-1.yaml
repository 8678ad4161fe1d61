net: 49.0001.0000.0000.0001.00
te: {router-id: 192.0.2.1, as: 65002, admin-groups: {gold: 0, satellite: 40}}
interfaces:
  eth1:
    type: point-to-point
    te: {te-metric: 77, max-bandwidth: 10Gbps, max-reservable-bandwidth: 8Gbps, admin-groups: [gold], delay: 250us}
  eth2:
    inter-as: {remote-as: 65003, remote-router-id: 198.51.100.9}
    te: {max-reservable-bandwidth: 1Gbps}
