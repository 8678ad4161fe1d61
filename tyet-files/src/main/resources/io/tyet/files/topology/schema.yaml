# What a topology file has beside the settings of routers and interfaces, whose definitions come from their declarations.

name: &name {type: [string, integer], pattern: '^[A-Za-z0-9][\w-]{0,23}$', minimum: 0}
names: &names {anyOf: [*name, {type: array, items: *name, minItems: 1}]}
node:
  $ref: '#/$defs/routerSettings'
  unevaluatedProperties: false
  properties:
    kind: {enum: [tyet, frr], default: tyet}
    area: {type: [string, number], pattern: '^(([0-9a-fA-F]\.?){2}){1,13}$', default: '49.0001'}
    addresses: {anyOf: [&prefix {$ref: '#/$defs/prefix'}, {type: [array, 'null'], items: *prefix}]}
    loopback: {$ref: '#/$defs/interface'}
    prefixes:
      type: [array, string, object, 'null']
      description: Further prefixes, each alone or as a mapping with prefix, metric, level, topologies and tag.
    position: {description: Longitude and latitude., type: array, items: {type: [number, string], pattern: '^[-+]?\d{1,9}(\.\d{1,30})?$'}, minItems: 2, maxItems: 2}
pair: &pair {type: array, items: *name, minItems: 2, maxItems: 2}
link:
  $ref: '#/$defs/interfaceSettings'
  type: object
  unevaluatedProperties: false
  oneOf: [required: [between], required: [lan]]
  properties:
    between: *pair
    lan: *names
    mtu: {type: integer, minimum: 1280, maximum: 65535, default: 1500}
    bandwidth: {$ref: '#/$defs/rate'}
    unnumbered: {$ref: '#/$defs/flag'}
    ends: {description: Settings for one node's end., type: object, additionalProperties: {$ref: '#/$defs/interface'}}
nodeOrLink: &nodeOrLink {anyOf: [*name, *pair]}
step:
  type: object
  additionalProperties: false
  minProperties: 1
  maxProperties: 1
  properties:
    show: *pair
    ping: *pair
    fail: *nodeOrLink
    silence: *pair
    restore: *nodeOrLink
    restart: *name
    drain: *nodeOrLink
    undrain: *nodeOrLink
    metric: {type: array, items: [*name, *name, {type: integer, minimum: 1, maximum: 16777215}], minItems: 3, maxItems: 3}
    wait: {$ref: '#/$defs/time'}
    expect:
      anyOf:
        - const: all-reachable
        - {type: object, additionalProperties: false, required: [max-load], properties: {max-load: {type: string, pattern: '^\d{1,5}(\.\d{1,3})? ?%$'}, link: *pair, each-failure: {$ref: '#/$defs/flag'}, allow-loss: {$ref: '#/$defs/flag'}}}
        - {type: object, additionalProperties: false, anyOf: [required: [from, to], required: [path], required: [converged-within]], properties: {from: *name, to: *name, reachable: {$ref: '#/$defs/flag'}, via: *names, avoid: *names, path: *names, algorithm: {type: integer, minimum: 128, maximum: 255}, converged-within: {$ref: '#/$defs/time'}}}
topology:
  type: object
  additionalProperties: false
  anyOf: [required: [nodes], required: [import]]
  properties:
    import: {description: 'A GraphML, GML or containerlab file, or a topology file that has only nodes and links.', type: string}
    nodes: {type: object, propertyNames: *name, additionalProperties: {$ref: '#/$defs/node'}}
    links: {anyOf: [$ref: '#/$defs/link', {type: [array, 'null'], items: {$ref: '#/$defs/link'}}]}
    demands: {type: [array, 'null'], items: {type: object, additionalProperties: false, required: [from, to, rate], properties: {from: *name, to: *name, rate: {$ref: '#/$defs/rate'}}}}
    steps: {anyOf: [$ref: '#/$defs/step', {type: [array, 'null'], items: {$ref: '#/$defs/step'}}]}
