// The page: what is chosen, and following the router. Names from the network are only ever set as text.
import {Drawing} from './drawing.js';

const POLL_MS = 300;
const MOST_PATHS = 4;
const MOST_CHANGES = 6;
const SCOPE = ['instance', 'level', 'topology'];

const byId = id => document.getElementById(id);
// Kept in the address, so that a view can be bookmarked.
const choice = new URLSearchParams(location.hash.slice(1));
const drawing = new Drawing(byId('map'), (id, shifted) => choose(shifted ? {from: choice.get('node') ?? id, to: id} : {node: id}));
let shown = null;
let shownScope = null;
let wake = () => {};

function choose(values) {
  Object.entries(values).forEach(([name, value]) => value ? choice.set(name, value) : choice.delete(name));
  history.replaceState(null, '', `#${choice}`);
  wake();
}

async function ask(what) {
  const response = await fetch(`api/${what}?${choice}`);
  if (!response.ok) throw new Error(`${what}: ${response.status}`);
  return response.json();
}

function element(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

/** Replacing a list's options would close it under the pointer, so that is done only when they differ. */
function offer(id, options, value) {
  const select = byId(id);
  if (select.dataset.options !== JSON.stringify(options)) {
    select.dataset.options = JSON.stringify(options);
    select.replaceChildren(...options.map(([key, text]) => new Option(text, key)));
  }
  select.value = value ?? '';
}

function showChoices(network) {
  const plain = values => values.map(value => [`${value}`, `${value}`]);
  offer('instance', plain(network.instances), choice.get('instance') ?? '0');
  offer('level', plain(network.levels), network.level);
  offer('topology', plain(network.topologies), network.topology);
  byId('instance').parentElement.hidden = network.instances.length < 2;
  const routers = network.nodes.filter(node => !node.lan).map(node => [node.id, node.name]).sort((a, b) => a[1].localeCompare(b[1]));
  ['from', 'to'].forEach(end => offer(end, [['', ''], ...routers], choice.get(end)));
  const count = (number, noun) => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const lans = network.nodes.length - routers.length;
  byId('totals').textContent = [count(routers.length, 'router'), lans && count(lans, 'LAN'), count(network.links.filter(link => link['two-way']).length / 2, 'link')].filter(Boolean).join(' · ');
}

function showChanges(changes) {
  const list = byId('changes');
  changes.slice(0, MOST_CHANGES).forEach(change => list.prepend(element('li', element('time', new Date().toTimeString().slice(0, 8)), change)));
  [...list.children].slice(MOST_CHANGES).forEach(old => old.remove());
}

function showPaths(found, network) {
  const routers = new Map(network.nodes.filter(node => !node.lan).map(node => [node.id, node.name]));
  const onward = Map.groupBy(found?.links ?? [], link => link.from);
  const paths = [];
  const walk = path => {
    if (path.at(-1) === choice.get('to')) paths.push(path);
    onward.get(path.at(-1))?.forEach(link => paths.length <= MOST_PATHS && !path.includes(link.to) && walk([...path, link.to]));
  };
  if (found?.cost != null) walk([choice.get('from')]);
  const many = paths.length > MOST_PATHS ? `more than ${MOST_PATHS} equal paths` : paths.length > 1 ? `${paths.length} equal paths` : 'one path';
  byId('cost').textContent = !found ? 'Choose two routers, or click one and shift-click another.' : paths.length ? `Cost ${found.cost}, ${many}` : 'No path at this level.';
  byId('cost').classList.toggle('found', paths.length > 0);
  byId('paths').replaceChildren(...paths.slice(0, MOST_PATHS).map(path => element('li', path.filter(id => routers.has(id)).map(id => routers.get(id)).join(' › '))));
}

async function refresh() {
  const [network, paths, lsps] = await Promise.all([
    ask('network'),
    choice.has('from') && choice.has('to') ? ask('paths') : null,
    choice.has('node') ? ask('lsps') : null,
  ]);
  const scope = [choice.get('instance'), network.level, network.topology].join();
  if (scope !== shownScope) drawing.clear();
  shownScope = scope;
  showChoices(network);
  showChanges(drawing.show(network));
  drawing.mark(paths?.links ?? [], choice.get('node'));
  showPaths(paths, network);
  byId('lsp').textContent = lsps?.text ?? '';
}

[...SCOPE, 'from', 'to'].forEach(id => byId(id).addEventListener('change', event => choose({[id]: event.target.value})));
byId('arrange').addEventListener('click', () => {
  shown = shownScope = null;
  wake();
});

for (;;) {
  const pause = new Promise(resolve => setTimeout(wake = resolve, POLL_MS));
  let live = true;
  try {
    const now = `${await ask('version')} ${choice}`;
    if (now !== shown) {
      shown = now;
      await refresh();
    }
  } catch (failure) {
    console.warn(failure);
    shown = null;
    live = false;
  }
  byId('status').textContent = live ? 'Live' : 'No answer';
  byId('status').classList.toggle('live', live);
  await pause;
}
