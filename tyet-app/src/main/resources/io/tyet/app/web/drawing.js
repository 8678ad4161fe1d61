// The picture. Names reach it only as canvas text.
import cytoscape from './cytoscape.js';
import {layOut} from './layout.js';

const LAST_RESORT = 0xFFFFFE;
const AREA_COLOURS = ['#5aa9ff', '#c792ea', '#4dd0e1', '#f78c6c', '#a5d66b', '#f48fb1'];
const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
const pairId = link => [link.from, link.to].sort().join('~');

function styles(size) {
  const behind = {'text-background-color': colour('ground'), 'text-background-opacity': 0.75, 'text-background-padding': 1};
  return Object.entries({
    'node': {
      'width': size * 1.25, 'height': size * 1.25, 'background-color': 'data(colour)', 'border-width': 2, 'border-color': colour('ground'),
      'label': 'data(label)', 'color': colour('text'), 'font-size': size, 'font-family': 'system-ui, sans-serif',
      'text-valign': 'bottom', 'text-margin-y': size / 4, 'min-zoomed-font-size': 5, ...behind,
    },
    'node[?lan]': {'shape': 'round-rectangle', 'width': size * 1.4, 'height': size * 0.8, 'background-color': colour('muted'), 'label': ''},
    'node[?attached]': {'shape': 'round-diamond', 'width': size * 1.7, 'height': size * 1.7},
    'node[?overloaded]': {'background-color': colour('drained')},
    'node.path': {'border-color': colour('path'), 'border-width': size / 4},
    'node.gone': {'background-color': colour('gone'), 'color': colour('gone')},
    'node.chosen': {'underlay-color': colour('text'), 'underlay-opacity': 0.25, 'underlay-padding': size / 2, 'underlay-shape': 'ellipse'},
    'edge': {'width': size / 7, 'line-color': '#47597a', 'curve-style': 'straight', 'label': 'data(label)', 'font-size': size * 0.8, 'color': colour('muted'), 'min-zoomed-font-size': 6, ...behind},
    'edge[?drained]': {'line-color': colour('drained')},
    'edge.path': {'width': size / 3, 'line-color': colour('path'), 'z-index': 1},
    'edge.gone, edge[?oneWay]': {'line-color': colour('gone'), 'line-style': 'dashed', 'label': ''},
  }).map(([selector, style]) => ({selector, style}));
}

export class Drawing {
  #cy;

  constructor(container, onPick) {
    this.#cy = cytoscape({container, boxSelectionEnabled: false, autounselectify: true, maxZoom: 4});
    this.#cy.on('tap', 'node', event => onPick(event.target.id(), event.originalEvent.shiftKey));
  }

  clear() {
    this.#cy.elements().remove();
  }

  /** Draws a network. What has gone stays, marked. Gives the changes, in words. */
  show(network) {
    const cy = this.#cy;
    const first = cy.nodes().empty();
    const wanted = [...nodeData(network), ...edgeData(network)];
    const ids = new Set(wanted.map(data => data.id));
    const changes = [];
    const name = element => element.isNode() ? element.data('name') : `${element.source().data('name')} – ${element.target().data('name')}`;
    let grown = false;
    cy.batch(() => {
      cy.elements().filter(element => !ids.has(element.id()) && !element.hasClass('gone')).forEach(element => changes.push(`${name(element.addClass('gone'))} is gone`));
      for (const data of wanted) {
        const known = cy.getElementById(data.id);
        if (known.empty()) {
          grown ||= !data.source;
          changes.push(`${name(cy.add({data}))} is new`);
        } else {
          const change = known.hasClass('gone') ? 'is back' : known.data('state') !== data.state && data.state;
          known.removeClass('gone').data(data);
          if (change) changes.push(`${name(known)} ${change}`);
        }
      }
    });
    if (grown) this.#arrange();
    return first ? [] : changes;
  }

  mark(pathLinks, chosen) {
    this.#cy.batch(() => {
      this.#cy.elements().removeClass('path chosen');
      pathLinks.forEach(link => [link.from, link.to, pairId(link)].forEach(id => this.#cy.getElementById(id).addClass('path')));
      this.#cy.getElementById(chosen).addClass('chosen');
    });
  }

  #arrange() {
    const cy = this.#cy.resize();
    const size = cy.nodes().length > 60 ? 11 : 14;
    const links = cy.edges().map(edge => ({from: edge.data('source'), to: edge.data('target')}));
    const points = layOut(cy.nodes().map(node => node.data()), links, cy.width(), cy.height(), size);
    cy.style(styles(size));
    cy.nodes().positions((_, i) => points[i]);
    cy.fit(undefined, 30);
    cy.zoom(Math.min(cy.zoom(), 1.15)).center();
  }
}

function nodeData(network) {
  const areas = [...new Set(network.nodes.filter(node => !node.lan).map(node => node.areas[0]))].sort();
  return network.nodes.map(node => ({
    ...node,
    label: node.name.length > 24 ? `${node.name.slice(0, 23)}…` : node.name,
    colour: AREA_COLOURS[Math.max(0, areas.indexOf(node.areas[0])) % AREA_COLOURS.length],
    state: node.overloaded ? 'is overloaded' : 'is no longer overloaded',
  }));
}

/** One line for both directions. Metrics are written only where they differ from link to link. */
function edgeData(network) {
  const lans = new Set(network.nodes.filter(node => node.lan).map(node => node.id));
  const pairs = [...Map.groupBy(network.links, pairId)].map(([id, links]) => (
    {id, links, metrics: [...new Set(links.filter(link => !lans.has(link.from)).map(link => link.metric))]}));
  const telling = pairs.length < 150 && new Set(pairs.flatMap(pair => pair.metrics).filter(metric => metric < LAST_RESORT)).size > 1;
  return pairs.map(({id, links, metrics}) => {
    const [source, target] = id.split('~');
    const drained = links.some(link => link.metric >= LAST_RESORT);
    const oneWay = !links[0]['two-way'];
    return {
      id, source, target, drained, oneWay,
      label: telling && !drained ? metrics.join(' / ') : '',
      state: oneWay ? 'is one-way' : drained ? 'is drained' : `has metric ${metrics.join(' / ')}`,
    };
  });
}
