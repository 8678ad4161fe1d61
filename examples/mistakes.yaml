# Two common mistakes, and how a router reports them. Run it with: ./tyet sim examples/mistakes.yaml
#
#    branch ----- hub ----- spoke
#
# The branch runs level 1 in another area. The spoke's end of its link is broadcast, and the hub's
# end is point-to-point.
nodes:
  hub: {area: 49.0001}
  branch: {area: 49.0002, level: 1}
  spoke: {area: 49.0001}

links:
  - between: [hub, branch]
  - {between: [hub, spoke], ends: {spoke: {type: broadcast}}}

steps:
  - show: [hub, problems]
