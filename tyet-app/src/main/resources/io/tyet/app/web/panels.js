// The panels beside the picture. Names from the network are only ever set as text.
const MOST_PATHS = 4;
const MOST_CHANGES = 6;

export const byId = id => document.getElementById(id);

function element(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

const button = (text, onclick) => Object.assign(element('button', text), {onclick});

/** Replacing controls would take them from under the pointer, so that is done only when what they show differs. */
function replace(id, shown, make) {
  if (byId(id).dataset.shown !== JSON.stringify(shown)) {
    byId(id).dataset.shown = JSON.stringify(shown);
    byId(id).replaceChildren(...make());
  }
}

function offer(id, options, value) {
  replace(id, options, () => options.map(([key, text]) => new Option(text, key)));
  byId(id).value = value ?? '';
}

export function showChoices(network, choice) {
  const plain = values => values.map(value => [`${value}`, `${value}`]);
  offer('instance', plain(network.instances), choice.get('instance') ?? '0');
  offer('level', plain(network.levels.length > 1 ? ['both', ...network.levels] : network.levels), network.level);
  offer('topology', plain(network.topologies), network.topology);
  byId('instance').parentElement.hidden = network.instances.length < 2;
  const present = network.nodes.filter(node => !node.stopped);
  const routers = present.filter(node => !node.lan).map(node => [node.id, node.name]).sort((a, b) => a[1].localeCompare(b[1]));
  const address = choice.has('to') && !network.nodes.some(node => node.id === choice.get('to')) ? plain([choice.get('to')]) : [];
  offer('from', [['', ''], ...routers], choice.get('from'));
  offer('to', [['', ''], ...address, ...routers], choice.get('to'));
  const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const lans = present.length - routers.length;
  const links = new Set(network.links.filter(link => link['two-way']).map(link => [link.from, link.to].sort().join())).size;
  byId('totals').textContent = [count(routers.length, 'router'), lans && count(lans, 'LAN'), count(links, 'link')].filter(Boolean).join(' · ');
}

export function showChanges(changes) {
  const list = byId('changes');
  changes.slice(0, MOST_CHANGES).forEach(change => list.prepend(element('li', element('time', new Date().toTimeString().slice(0, 8)), change)));
  [...list.children].slice(MOST_CHANGES).forEach(old => old.remove());
}

export function showPaths(found, network, from) {
  const routers = new Map(network.nodes.filter(node => !node.lan).map(node => [node.id, node.name]));
  const onward = Map.groupBy(found?.links ?? [], link => link.from);
  const paths = new Map();
  // Each router's packets leave a LAN toward that router's own next hop, whatever others do.
  const follows = (link, last) => routers.has(link.from) || (link.sender === last.sender && link.toward === last.toward);
  const walk = (path, cost, last) => {
    const at = path.at(-1);
    const end = routers.has(at) && path.indexOf(at) < path.length - 1 ? 'closes a loop' : found.ends[at];
    if (end === undefined) {
      onward.get(at)?.forEach(link => paths.size <= MOST_PATHS && follows(link, last) && walk([...path, link.to], cost + link.metric, link));
    } else {
      paths.set(path.filter(id => routers.has(id)).map(id => routers.get(id)).join(' › ') + (end && `, which ${end}`), {cost, arrives: !end});
    }
  };
  if (found) walk([from], 0);
  const costs = [...new Set([...paths.values()].map(path => path.cost))].sort((a, b) => a - b);
  const equal = costs.length === 1 ? 'equal paths' : 'paths';
  const many = paths.size > MOST_PATHS ? `more than ${MOST_PATHS} ${equal}` : paths.size > 1 ? `${paths.size} ${equal}` : 'one path';
  const arrives = paths.size > 0 && [...paths.values()].every(path => path.arrives);
  byId('cost').textContent = !found ? 'Choose two routers, or click one and shift-click another.'
    : !paths.size ? 'There is no path between them in this view.'
    : `Cost ${costs.join(' or ')}${arrives ? '' : ' so far'}, ${many}${found.address ? ` to ${found.address}` : ''}`;
  byId('cost').classList.toggle('found', arrives);
  byId('paths').replaceChildren(...[...paths.keys()].slice(0, MOST_PATHS).map(path => element('li', path)));
}

export function showFound(search, onPick, onPath) {
  replace('found', search, () => !search ? [] : [
    ...search.address ? [element('li', button(`Path to ${search.address}`, () => onPath(search.address)))] : [],
    ...search.found.map(hit => element('li', button(hit.name, () => onPick(hit.id)), hit.why)),
    ...search.total > search.found.length ? [element('li', `There are ${search.total - search.found.length} more.`)] : [],
    ...search.total ? [] : [element('li', 'No router matches.')],
  ]);
}

/** The buttons for a simulation's router, or for each of the wires that a line stands for. */
export function showActions(network, choice, change) {
  const names = new Map(network.nodes.map(node => [node.id, node.name]));
  const router = network.simulated && network.nodes.find(node => node.id === choice.get('node') && !node.lan);
  const pair = [choice.get('one'), choice.get('other')];
  const wires = network.wires.filter(wire => pair.every(id => wire.id === id || wire.ends.some(end => end.node === id)) && (!wire.lan || pair.includes(wire.id)));
  const buttons = (verbs, subject) => verbs.map(verb => button(verb, () => change({...subject, verb})));
  replace('actions', [router, pair, wires], () => router
    ? [element('div', element('p', router.name), ...buttons(router.stopped ? ['Restore'] : ['Fail', 'Drain', 'Undrain'], {node: router.id}))]
    : wires.map(wire => {
      const near = wire.ends.find(end => pair.includes(end.node));
      const ends = wire.lan ? [near] : wire.ends;
      const subject = {node: near.node, wire: wire.number};
      const metric = Object.assign(element('input'), {placeholder: 'Metric', ariaLabel: 'Metric', inputMode: 'numeric'});
      const setMetric = () => change({...subject, verb: 'metric', metric: metric.value.trim()});
      metric.onkeydown = event => { if (event.key === 'Enter') setMetric(); };
      return element('div',
        element('p', ends.map(end => `${names.get(end.node)} ${end.interface}`).join(' – ')),
        ...ends.flatMap(end => end.traffic).map(each => element('p', each.text)),
        ...buttons(near.up ? ['Fail', 'Restore', 'Drain', 'Undrain'] : ['Restore'], subject),
        ...near.up ? [element('br'), metric, button('Set metric', setMetric)] : []);
    }));
}
