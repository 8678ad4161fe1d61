// The page: what is chosen, and following the router.
import {Drawing} from './drawing.js';
import {byId, showActions, showChanges, showChoices, showFound, showPaths} from './panels.js';

const POLL_MS = 300;
const SCOPE = ['instance', 'level', 'topology'];

// Kept in the address, so that a view can be bookmarked.
const choice = new URLSearchParams(location.hash.slice(1));
const drawing = new Drawing(byId('map'),
  (id, shifted) => shifted ? choose({from: choice.get('node') ?? id, to: id}) : pick({node: id}),
  (one, other) => pick({one, other}));
let shown = null;
let shownScope = null;
let wake = () => {};

function choose(values) {
  Object.entries(values).forEach(([name, value]) => value ? choice.set(name, value) : choice.delete(name));
  history.replaceState(null, '', `#${choice}`);
  wake();
}

function pick(values) {
  byId('refusal').textContent = '';
  choose({node: null, one: null, other: null, ...values});
}

async function ask(what) {
  const response = await fetch(`api/${what}?${choice}`);
  if (!response.ok) throw new Error(`${what}: ${response.status}`);
  return response.json();
}

async function change(fields) {
  const response = await fetch(`api/change?${new URLSearchParams(fields)}`, {method: 'POST', headers: {'Tyet-Map': '1'}});
  byId('refusal').textContent = response.ok ? '' : `Not done: ${await response.text()}`;
  shown = null;
  wake();
}

async function refresh() {
  const [network, paths, details, search] = await Promise.all([
    ask('network'),
    choice.has('from') && choice.has('to') ? ask('paths') : null,
    choice.has('node') ? ask('lsps') : choice.has('one') ? ask('link') : null,
    choice.has('find') ? ask('search') : null,
  ]);
  const scope = [choice.get('instance'), network.level, network.topology].join();
  if (scope !== shownScope) drawing.clear();
  shownScope = scope;
  showChoices(network, choice);
  showChanges(drawing.show(network));
  drawing.mark(paths?.links ?? [], [choice.get('node'), `${choice.get('one')}~${choice.get('other')}`, ...search?.found.map(hit => hit.id) ?? []]);
  showPaths(paths, network, choice.get('from'));
  showFound(search, id => {
    pick({node: id});
    drawing.centre(id);
  }, to => choose({to, from: choice.get('from') ?? choice.get('node')}));
  showActions(network, choice, change);
  byId('lsp').textContent = details?.text ?? '';
  byId('lsp').hidden = details?.text === '';
}

[...SCOPE, 'from', 'to'].forEach(id => byId(id).addEventListener('change', event => choose({[id]: event.target.value})));
byId('find').value = choice.get('find') ?? '';
byId('find').addEventListener('input', event => choose({find: event.target.value.trim()}));
byId('arrange').addEventListener('click', () => {
  shown = shownScope = null;
  wake();
});
byId('save').addEventListener('click', () => {
  const href = URL.createObjectURL(drawing.picture());
  Object.assign(document.createElement('a'), {href, download: 'tyet-map.png'}).click();
  URL.revokeObjectURL(href);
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
