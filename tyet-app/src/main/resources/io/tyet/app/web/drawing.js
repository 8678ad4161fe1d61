// The picture. Names reach it only as canvas text.
import cytoscape from './cytoscape.js';
import {bend} from './curves.js';
import {layOut} from './layout.js';

const LAST_RESORT = 0xFFFFFE;
const LARGEST_PICTURE = 6000;
const AREA_COLOURS = ['#5aa9ff', '#c792ea', '#4dd0e1', '#f78c6c', '#a5d66b', '#f48fb1'];
const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const pairId = link => [link.from, link.to].sort().join('~');

function styles(size) {
  const behind = {'text-background-color': colour('ground'), 'text-background-opacity': 0.75, 'text-background-padding': 1};
  const halo = {'underlay-color': colour('text'), 'underlay-opacity': 0.25, 'underlay-padding': size / 2};
  return Object.entries({
    'node': {
      'width': size * 1.25, 'height': size * 1.25, 'background-color': 'data(colour)', 'border-width': 2, 'border-color': colour('ground'),
      'label': 'data(label)', 'color': colour('text'), 'font-size': size, 'font-family': 'system-ui, sans-serif',
      'text-valign': 'bottom', 'text-margin-y': size / 4, 'min-zoomed-font-size': 5, ...behind,
    },
    'node[?region]': {
      'shape': 'round-rectangle', 'background-opacity': 0.08, 'border-width': 1, 'border-color': 'data(colour)', 'padding': size,
      'color': 'data(colour)', 'text-valign': 'top', 'text-margin-y': -size / 4, 'min-zoomed-font-size': 0, 'events': 'no',
    },
    'node[?lan]': {'shape': 'round-rectangle', 'width': size * 1.4, 'height': size * 0.8, 'background-color': colour('muted'), 'label': ''},
    'node[?attached]': {'shape': 'round-diamond', 'width': size * 1.7, 'height': size * 1.7},
    'node[?overloaded]': {'background-color': colour('drained')},
    'node.path': {'border-color': colour('path'), 'border-width': size / 4},
    'node.gone': {'background-color': colour('gone'), 'color': colour('gone')},
    'node.chosen': {...halo, 'underlay-shape': 'ellipse', 'min-zoomed-font-size': 0},
    'edge': {'width': size / 6, 'line-color': colour('link'), 'curve-style': 'straight', 'label': 'data(label)', 'font-size': size * 0.8, 'color': colour('muted'), 'min-zoomed-font-size': 6, ...behind},
    'edge[?bend]': {'curve-style': 'unbundled-bezier', 'edge-distances': 'node-position', 'control-point-distances': edge => [edge.data('bend')]},
    'edge[?level1]': {'width': size / 13},
    'edge[?loaded]': {'line-color': colour('loaded'), 'color': colour('text'), 'width': edge => size * (0.17 + Math.min(edge.data('percent'), 100) / 300)},
    'edge[?drained]': {'line-color': colour('drained')},
    'edge.path': {'width': size / 3, 'line-color': colour('path'), 'z-index': 1},
    'edge[percent > 100]': {'line-color': colour('over'), 'color': colour('over')},
    'edge.gone, edge[?oneWay]': {'line-color': colour('gone'), 'line-style': 'dashed', 'label': ''},
    'edge.chosen': halo,
  }).map(([selector, style]) => ({selector, style}));
}

export class Drawing {
  #cy;
  #size = 14;

  constructor(container, onNode, onLink) {
    this.#cy = cytoscape({container, boxSelectionEnabled: false, autounselectify: true, maxZoom: 4, textureOnViewport: true});
    this.#cy.on('tap', 'node', event => onNode(event.target.id(), event.originalEvent.shiftKey));
    this.#cy.on('tap', 'edge', event => onLink(event.target.data('source'), event.target.data('target')));
    this.#cy.on('dragfree', () => this.#bendLinks());
  }

  clear() {
    this.#cy.elements().remove();
  }

  /** Draws a network. What has gone stays, marked. Gives the changes, in words. */
  show(network) {
    const cy = this.#cy;
    const first = cy.nodes().empty();
    const nodes = nodeData(network);
    const wanted = [...nodes, ...edgeData(network, new Set(nodes.map(node => node.id)))];
    const present = new Set(wanted.filter(data => !data.stopped).map(data => data.id));
    const changes = [];
    const name = element => element.isNode() ? element.data('name') : `${element.source().data('name')} – ${element.target().data('name')}`;
    const added = cy.collection();
    cy.batch(() => {
      cy.elements('[!region]').filter(element => !present.has(element.id()) && !element.hasClass('gone')).forEach(element => changes.push(`${name(element.addClass('gone'))} is gone`));
      for (const data of wanted) {
        const known = cy.getElementById(data.id);
        if (known.empty()) {
          const made = cy.add({data, classes: data.stopped ? 'gone' : ''});
          added.merge(made);
          changes.push(`${name(made)} is new`);
        } else if (!data.stopped) {
          const change = known.hasClass('gone') ? 'is back' : known.data('state') !== data.state && data.state;
          const differing = Object.entries(data).filter(([key, value]) => typeof value !== 'object' && known.data(key) !== value);
          if (differing.length) known.data(Object.fromEntries(differing));
          if (change) changes.push(`${name(known.removeClass('gone'))} ${change}`);
        }
      }
    });
    if (added.nodes().nonempty()) this.#arrange();
    if (added.nonempty()) this.#bendLinks();
    return first ? [] : changes;
  }

  mark(pathLinks, chosen) {
    this.#cy.batch(() => {
      this.#cy.elements('.path, .chosen').removeClass('path chosen');
      pathLinks.forEach(link => [link.from, link.to, pairId(link)].forEach(id => this.#cy.getElementById(id).addClass('path')));
      chosen.forEach(id => this.#cy.getElementById(id).addClass('chosen'));
    });
  }

  centre(id) {
    this.#cy.zoom(Math.max(this.#cy.zoom(), 1)).center(this.#cy.getElementById(id));
  }

  picture() {
    const box = this.#cy.elements().boundingBox();
    return this.#cy.png({output: 'blob', full: true, bg: colour('ground'), scale: Math.min(2, LARGEST_PICTURE / Math.max(box.w, box.h))});
  }

  #arrange() {
    const cy = this.#cy.resize();
    const nodes = cy.nodes('[!region]');
    this.#size = nodes.length > 60 ? 11 : nodes.length > 25 ? 12 : 14;
    const links = cy.edges().map(edge => ({from: edge.data('source'), to: edge.data('target')}));
    const points = layOut(nodes.map(node => node.data()), links, cy.width(), cy.height(), this.#size);
    cy.style(styles(this.#size));
    nodes.positions((_, i) => points[i]);
    cy.fit(undefined, 30);
    cy.zoom(Math.min(cy.zoom(), 1.15)).center();
  }

  #bendLinks() {
    const points = new Map(this.#cy.nodes('[!region]').map(node => [node.id(), {...node.position()}]));
    const all = [...points.values()];
    this.#cy.batch(() => this.#cy.edges().forEach(edge => {
      edge.data('bend', bend(points.get(edge.data('source')), points.get(edge.data('target')), all, this.#size * 1.3));
    }));
  }
}

/** The regions come first, since their routers name them. Where no two routers share an area, there are none. */
function nodeData(network) {
  const areaOf = new Map(network.nodes.filter(node => !node.lan).map(node => [node.id, node.areas[0]]));
  const areas = [...new Set(areaOf.values())].sort();
  const tint = area => AREA_COLOURS[Math.max(0, areas.indexOf(area)) % AREA_COLOURS.length];
  const regions = areas.length > 1 && areas.length < areaOf.size ? areas.filter(Boolean) : [];
  const members = Map.groupBy(network.links, link => link.from);
  return [
    ...regions.map(area => ({id: `area ${area}`, region: true, name: `Area ${area}`, label: `Area ${area}`, colour: tint(area)})),
    ...network.nodes.map(node => {
      const own = new Set(node.lan ? members.get(node.id)?.map(link => areaOf.get(link.to)) : [areaOf.get(node.id)]);
      const [area] = own;
      return {
        overloaded: false, attached: false, stopped: false, ...node,
        ...own.size === 1 && regions.includes(area) && {parent: `area ${area}`},
        label: node.name.length > 24 ? `${node.name.slice(0, 23)}…` : node.name,
        colour: tint(area),
        state: node.overloaded ? 'is overloaded' : 'is no longer overloaded',
      };
    }),
  ];
}

/** The interfaces of a simulation that each line stands for. */
function endsByLine(network, nodes) {
  const ends = network.wires.flatMap(wire => wire.ends.map(end => (
    {...end, line: pairId(wire.lan || nodes.has(wire.id) ? {from: end.node, to: wire.id} : {from: wire.ends[0].node, to: wire.ends[1].node})})));
  return Map.groupBy(ends, end => end.line);
}

/** One line for both directions and levels. Metrics are written only where they differ from link to link. */
function edgeData(network, nodes) {
  const lans = new Set(network.nodes.filter(node => node.lan).map(node => node.id));
  const ends = endsByLine(network, nodes);
  const lines = Map.groupBy(network.links, pairId);
  const pairs = [...lines].map(([id, links]) => (
    {id, links, metrics: [...new Set(links.filter(link => !lans.has(link.from)).map(link => link.metric))]}));
  const telling = pairs.length < 150 && new Set(pairs.flatMap(pair => pair.metrics).filter(metric => metric < LAST_RESORT)).size > 1;
  const failed = [...ends].filter(([id, some]) => !lines.has(id) && some.some(end => !end.up) && id.split('~').every(node => nodes.has(node)));
  return pairs.map(({id, links, metrics}) => {
    const [source, target] = id.split('~');
    const drained = links.some(link => link.metric >= LAST_RESORT);
    const oneWay = !links.some(link => link['two-way']);
    const [busiest] = (ends.get(id) ?? []).flatMap(end => end.traffic).sort((a, b) => b.percent - a.percent);
    return {
      id, source, target, drained, oneWay,
      level1: links.every(link => link.level === 1),
      loaded: Boolean(busiest),
      percent: busiest?.percent ?? 0,
      label: busiest ? (busiest.percent === null ? busiest.rate : `${Math.round(busiest.percent)}%`) : telling && !drained ? metrics.join(' / ') : '',
      state: oneWay ? 'is one-way' : drained ? 'is drained' : `has metric ${metrics.join(' / ')}`,
    };
  }).concat(failed.map(([id]) => ({id, source: id.split('~')[0], target: id.split('~')[1], label: '', stopped: true})));
}
