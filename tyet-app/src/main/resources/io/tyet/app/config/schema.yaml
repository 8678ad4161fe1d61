# The definitions of the JSON Schemas, which SchemaTest holds against the readers.
# They give names and forms. The readers also check how settings go together, and take words in any letter case.

text: &text {type: [string, number, boolean]}
flag: &flag {enum: [true, false, 'yes', 'no', 'on', 'off']}
time: &time {type: [string, number], pattern: '^\d+(\.\d+)? ?(ms|s|m|min|h|d)?$', minimum: 0, examples: [50ms, 10s, 2m]}
delay: &delay {type: string, pattern: '^\d+(\.\d+)? ?(us|µs|ms|s)$', examples: [250us]}
rate: &rate {type: [string, integer], pattern: '^(0|\d+(\.\d+)? ?[kKmMgGtT]?(bps|bit/s|b/s))$', maximum: 0, examples: [10Gbps]}
count: &count {type: [integer, string], pattern: '^(\d+|0[xX][0-9a-fA-F]+)$', minimum: 0, maximum: 4294967295}
metric: &metric {allOf: [*count], maximum: 16777215}
octet: &octet {allOf: [*count], maximum: 255}
hex: &hex {type: [string, number], pattern: '^([0-9a-fA-F]{2})+$'}
address: &address {type: string, pattern: '^[0-9a-fA-F:.]+$'}
prefix: &prefix {type: string, pattern: '^[0-9a-fA-F:.]+/\d+$'}
net: &net {type: [string, number], pattern: '^[0-9a-fA-F.]+00$', examples: [49.0001.0000.0000.0001.00]}
level: &level {enum: [1, 2, '1', '2', 1-2]}
family: &family {enum: [ipv4, ipv6]}
scope: &scope {enum: [area, domain]}
table: &table {description: A kernel routing table., anyOf: [{enum: [main, none]}, *count]}
topologyId: &topologyId {anyOf: [{enum: [standard, ipv4-unicast, ipv4-management, ipv6-unicast, ipv4-multicast, ipv6-multicast, ipv6-management]}, *count]}
replay: &replay {enum: ['off', send, verify]}

texts: &texts {anyOf: [*text, {type: array, items: *text}]}
counts: &counts {anyOf: [*count, {type: array, items: *count}]}
addresses: &addresses {anyOf: [*address, {type: array, items: *address}]}
prefixes: &prefixes {anyOf: [*prefix, {type: array, items: *prefix}]}
families: &families {anyOf: [*family, {type: array, items: *family}]}

metricType: &metricType {enum: [internal, external]}
rule:
  type: object
  additionalProperties: false
  properties:
    match: {type: object, additionalProperties: false, properties: {prefix: *prefixes, length: *text, tag: *counts, source: *texts}}
    action: {enum: [accept, reject]}
    set: {type: object, additionalProperties: false, properties: {metric: *count, metric-type: *metricType, tag: *count}}
policy: &policy
  description: The first rule to match decides, and a route that none matches is rejected.
  anyOf: [{enum: [all, none]}, $ref: '#/$defs/rule', {type: array, items: {$ref: '#/$defs/rule'}}]
leak: &leak {description: What passes between levels., type: [object, 'null'], additionalProperties: false, properties: {up: *policy, down: *policy}}
summary:
  anyOf:
    - *prefix
    - {type: object, additionalProperties: false, required: [prefix], properties: {prefix: *prefix, into: {enum: [1, 2, '1', '2']}, metric: *count, tag: *count}}
summaries: &summaries
  description: Prefixes to advertise in place of the routes inside them.
  anyOf: [$ref: '#/$defs/summary', {type: [array, 'null'], items: {$ref: '#/$defs/summary'}}]
redistribution:
  anyOf:
    - *text
    - {type: object, additionalProperties: false, required: [source], properties: {source: *texts, table: *table, level: *level, policy: *policy}}
redistribute: &redistribute
  description: Routes from outside IS-IS, such as connected, static or bgp.
  anyOf: [$ref: '#/$defs/redistribution', {type: [array, 'null'], items: {$ref: '#/$defs/redistribution'}}]
defaultRoute: &defaultRoute
  description: Advertise a default route always, or while the kernel has one.
  anyOf:
    - &when {enum: [always, present]}
    - type: object
      additionalProperties: false
      required: [when]
      properties: {when: *when, table: *table, level: *level, family: *families, metric: *count, metric-type: *metricType, tag: *count}

lifetime: &lifetime {type: object, additionalProperties: false, properties: {from: {type: string}, until: {type: string}}}
key:
  type: object
  additionalProperties: false
  required: [id, algorithm]
  properties:
    id: {allOf: [*count], maximum: 65535}
    algorithm: {enum: [cleartext, hmac-md5, hmac-sha-1, hmac-sha-224, hmac-sha-256, hmac-sha-384, hmac-sha-512]}
    key: *text
    key-file: *text
    key-hex: *hex
    send: *lifetime
    accept: *lifetime
    plain-hmac: *flag
keys: &keys
  description: The name of a key chain.
  anyOf:
    - *text
    - {type: object, additionalProperties: false, required: [chain], properties: {chain: *text, send-only: *flag, check-snps: *flag}}
keysByLevel: &keysByLevel
  description: The key chain for LSPs and SNPs, or one for each level.
  anyOf: [*keys, {type: object, additionalProperties: false, properties: {level-1: *keys, level-2: *keys, '1': *keys, '2': *keys}}]

subTlv: &subTlv {type: object, additionalProperties: false, required: [type], properties: {type: *octet, value: *hex}}
capability: &capability {type: object, additionalProperties: false, required: [type], properties: {type: *octet, value: *hex, scope: *scope}}
linkTe: &linkTe
  description: The link's attributes for traffic engineering.
  type: [object, 'null']
  additionalProperties: false
  properties:
    te-metric: *metric
    max-bandwidth: *rate
    max-reservable-bandwidth: *rate
    unreserved-bandwidth: {anyOf: [*rate, {type: array, items: *rate}]}
    admin-groups: *texts
    srlgs: *counts
    delay: *delay
    min-delay: *delay
    max-delay: *delay
    sub-tlvs: {anyOf: [*subTlv, {type: array, items: *subTlv}]}

interfaceSettings:
  type: [object, 'null']
  properties:
    type: {description: Both ends must agree., enum: [broadcast, point-to-point], default: broadcast}
    passive: {description: Advertise the subnets and send nothing., allOf: [*flag]}
    level: *level
    family: *families
    metric: {allOf: [*metric], default: 10}
    priority: {description: The highest on a LAN becomes its designated router., allOf: [*count], maximum: 127, default: 64}
    hello-interval: {allOf: [*time], default: 3s}
    hello-multiplier: {description: 'The holding time, in intervals.', allOf: [*count], minimum: 2, maximum: 100, default: 3}
    hello-padding: {enum: [always, adaptive, never], default: always}
    csnp-interval: {allOf: [*time], default: 10s}
    retransmit-interval: {allOf: [*time], default: 5s}
    tos-metrics: {type: object, additionalProperties: false, properties: {delay: &narrow {allOf: [*count], maximum: 63}, expense: *narrow, error: *narrow}}
    tag: *count
    authentication: *keys
    extended-sequence: {anyOf: [*replay, {type: object, additionalProperties: false, properties: {level-1: *replay, level-2: *replay, '1': *replay, '2': *replay}}]}
    accept-reverse-metric: {description: Let the neighbour drain this link., allOf: [*flag]}
    reverse-metric:
      anyOf:
        - *metric
        - {type: object, additionalProperties: false, required: [metric], properties: {metric: *metric, te-metric: *metric, whole-lan: *flag, unreachable: *flag}}
    topologies: {anyOf: [*topologyId, {type: array, items: *topologyId}]}
    topology-metrics: {type: object, additionalProperties: *metric}
    te: *linkTe
    inter-as:
      type: object
      additionalProperties: false
      required: [remote-as, remote-router-id]
      properties: {remote-as: *count, remote-router-id: *addresses, remote-address: *addresses, scope: *scope, reverse: *linkTe}
interface: {$ref: '#/$defs/interfaceSettings', unevaluatedProperties: false}

pace: &pace {type: object, additionalProperties: false, properties: {burst: *count, interval: *delay, window: *count}}
routingTopology:
  anyOf:
    - *topologyId
    - type: object
      additionalProperties: false
      required: [id]
      properties: {id: *topologyId, family: *families, table: *table, overload: *flag, leak: *leak, summaries: *summaries, redistribute: *redistribute, default-route: *defaultRoute}

routerSettings:
  type: [object, 'null']
  properties:
    hostname: {description: The name that other routers show., allOf: [*text]}
    net: {description: 'Area, system ID and 00; or up to three with one system ID.', anyOf: [*net, {type: array, items: *net, maxItems: 3}]}
    level: {allOf: [*level], default: 1-2}
    metric-style: {enum: [wide, narrow, both], default: wide}
    spf-delay:
      description: The back-off of RFC 8405. Each time needs a unit.
      type: object
      additionalProperties: false
      properties: {initial: *time, short: *time, long: *time, time-to-learn: *time, hold-down: *time}
    overload:
      description: Ask others not to route through this router.
      anyOf: [*flag, {type: object, additionalProperties: false, properties: {always: *flag, on-startup: *time, method: {enum: [bit, high-metric]}}}]
    listen-only: {description: 'Learn the network, advertise no prefix and install no route.', allOf: [*flag]}
    lsp-mtu: {allOf: [*count], minimum: 512, maximum: 16000, default: 1492}
    lsp-lifetime: {allOf: [*time], default: 20m}
    lsp-refresh: *time
    maximum-paths: {allOf: [*count], minimum: 1, maximum: 256, default: 64}
    table: *table
    database-limit: {type: object, additionalProperties: false, properties: {lsps: *count, octets: {type: [integer, string], pattern: '^\d+$'}}}
    inter-domain-info: {type: object, additionalProperties: false, properties: {as: *count, local: *hex}}
    key-chains: {type: [object, 'null'], additionalProperties: {anyOf: [$ref: '#/$defs/key', {type: array, items: {$ref: '#/$defs/key'}}]}}
    authentication: *keysByLevel
    purge-origin: *flag
    extended-sequence: *replay
    te:
      description: Traffic engineering.
      type: [object, 'null']
      additionalProperties: false
      properties:
        router-id: *address
        ipv6-router-id: *address
        as: *count
        admin-groups: {type: object, additionalProperties: *count}
        damping: *time
        scope: *scope
        capabilities: {anyOf: [*capability, {type: array, items: *capability}]}
    large-tlvs:
      type: object
      additionalProperties: false
      properties:
        multi-part: *counts
        big-tlv:
          type: object
          additionalProperties: false
          required: [glue]
          properties: {glue: {enum: [order, key, header]}, container-type: *octet, capability-type: *octet, wait-for-all: *flag}
    flooding: {type: object, additionalProperties: false, properties: {advertised: *pace, assumed: *pace}}
    pulses:
      anyOf:
        - *flag
        - {type: object, additionalProperties: false, required: [enabled], properties: {enabled: *flag, retries: *count, retransmit-interval: *time, rate-limit: *count, leak: *leak}}
    topologies:
      description: Topologies beside the standard one (RFC 5120).
      anyOf: [$ref: '#/$defs/routingTopology', {type: [array, 'null'], items: {$ref: '#/$defs/routingTopology'}}]
    leak: *leak
    summaries: *summaries
    redistribute: *redistribute
    default-route: *defaultRoute

itid: &itid
  anyOf: [*count, {type: object, additionalProperties: false, required: [itid], properties: {itid: *count, table: *table, authentication: *keysByLevel}}]
instance:
  $ref: '#/$defs/routerSettings'
  type: object
  unevaluatedProperties: false
  required: [iid, interfaces]
  properties:
    iid: {allOf: [*count], minimum: 1, maximum: 65535}
    itids: {anyOf: [*itid, {type: array, items: *itid}]}
    interfaces: {type: object, minProperties: 1, additionalProperties: {$ref: '#/$defs/interfaceSettings', unevaluatedProperties: false, properties: {itids: *counts}}}
instances: &instances
  description: Instances beside the standard one (RFC 8202).
  anyOf: [$ref: '#/$defs/instance', {type: [array, 'null'], items: {$ref: '#/$defs/instance'}}]

kernel: &kernel
  description: How routes are marked and written in the kernel, for every instance.
  type: [object, 'null']
  additionalProperties: false
  properties:
    protocol: {anyOf: [const: isis, {allOf: [*count], minimum: 5, maximum: 255}], default: 187}
    metric: {allOf: [*count], minimum: 1, default: 1150}
    source: {description: The source address of this machine's own packets., anyOf: [enum: [auto, none], *addresses]}
    beside-zebra: {description: Write routes that FRR's zebra resolves over and leaves alone., allOf: [*flag]}

config:
  $ref: '#/$defs/routerSettings'
  type: object
  unevaluatedProperties: false
  anyOf: [required: [net, interfaces], required: [autoconf]]
  properties:
    interfaces: {description: By name or glob., type: object, minProperties: 1, additionalProperties: {$ref: '#/$defs/interface'}}
    instances: *instances
    kernel: *kernel
    autoconf:
      description: Run with no NET or area planned (RFC 8196).
      type: object
      additionalProperties: false
      required: [interfaces]
      properties: {interfaces: *texts, password: *text, password-file: *text, startup-time: *time}

node:
  $ref: '#/$defs/routerSettings'
  unevaluatedProperties: false
  properties:
    kind: {enum: [tyet, frr], default: tyet}
    area: {allOf: [*text], default: '49.0001'}
    addresses: *prefixes
    position: {description: Longitude and latitude., type: array, items: {type: [number, string]}, minItems: 2, maxItems: 2}
    instances: *instances
    kernel: *kernel
pair: &pair {type: array, items: *text, minItems: 2, maxItems: 2}
link:
  $ref: '#/$defs/interfaceSettings'
  type: object
  unevaluatedProperties: false
  oneOf: [required: [between], required: [lan]]
  properties:
    between: *pair
    lan: *texts
    mtu: {allOf: [*count], minimum: 1280, maximum: 65535, default: 1500}
    unnumbered: *flag
    ends: {description: Settings for one node's end., type: object, additionalProperties: {$ref: '#/$defs/interface'}}
nodeOrLink: &nodeOrLink {anyOf: [*text, *pair]}
step:
  type: object
  additionalProperties: false
  minProperties: 1
  maxProperties: 1
  properties:
    show: *pair
    ping: *pair
    fail: *nodeOrLink
    restore: *nodeOrLink
    restart: *text
    drain: *nodeOrLink
    undrain: *nodeOrLink
    metric: {type: array, items: *text, minItems: 3, maxItems: 3}
    wait: *time
    expect:
      anyOf:
        - const: all-reachable
        - {type: object, additionalProperties: false, properties: {from: *text, to: *text, reachable: *flag, via: *texts, avoid: *texts, path: *texts, converged-within: *time}}
topology:
  type: object
  additionalProperties: false
  anyOf: [required: [nodes], required: [import]]
  properties:
    import: {description: A GraphML or GML file., type: string}
    nodes: {type: object, additionalProperties: {$ref: '#/$defs/node'}}
    links: {anyOf: [$ref: '#/$defs/link', {type: [array, 'null'], items: {$ref: '#/$defs/link'}}]}
    steps: {anyOf: [$ref: '#/$defs/step', {type: [array, 'null'], items: {$ref: '#/$defs/step'}}]}
