// Places nodes so that distances on the page follow hop counts, and labels do not collide.

// Past so many nodes, each is placed against a few landmarks and not against all others.
const MOST_EXACT = 900;
const LANDMARKS = 40;
// Past so many nodes, crowded parts are given room from empty ones.
const MOST_UNEVEN = 25;
// Bounds the rounds of pushing labels apart, multiplied by the nodes, so that a very large map still opens quickly.
const SEPARATION_WORK = 600000;
const MARGIN = 55;
const AREA_GAP = 120;

/** Gives {x, y} for each node, in a box of at least the given size. The same input gives the same picture. */
export function layOut(nodes, links, width, height, fontSize) {
  const lists = neighbours(nodes, links);
  const points = nodes.map(node => ({x: node.position?.[0] ?? 0, y: -(node.position?.[1] ?? 0)}));
  const placed = new Set(nodes.filter(node => node.position).map(node => `${node.position}`)).size > 1;
  if (placed) {
    placeAmongNeighbours(points, lists, nodes);
  } else {
    followHopCounts(points, lists);
    turnLongSideAcross(points);
    if (nodes.length > MOST_UNEVEN) ['x', 'y'].forEach(axis => evenOut(points, axis));
  }
  const room = Math.max(1, Math.sqrt(nodes.length * (placed || nodes.length > MOST_EXACT ? 22000 : 5200) / (width * height)));
  const snug = Math.min(1, 0.25 + nodes.length / 12);
  stretch(points, width * room * snug - 2 * MARGIN, height * room * snug - 2 * MARGIN);
  separate(points, nodes.map(node => node.lan ? 16 : Math.min(node.name.length, 24) * fontSize * 0.6 + 10), fontSize + 21);
  if (!placed) separateAreas([...Map.groupBy(points, (_, i) => nodes[i].parent)].filter(([area]) => area).map(([, members]) => members));
  return points;
}

/** A node with no position goes between its neighbours, and a little aside so that it hides none. */
function placeAmongNeighbours(points, lists, nodes) {
  const known = points.filter((_, i) => nodes[i].position);
  const mean = (some, axis) => some.reduce((sum, point) => sum + point[axis], 0) / some.length;
  const centre = {x: mean(known, 'x'), y: mean(known, 'y')};
  const aside = mean(known.map(point => ({x: Math.hypot(point.x - centre.x, point.y - centre.y)})), 'x') / Math.sqrt(points.length);
  const free = nodes.flatMap((node, i) => node.position ? [] : [i]);
  free.forEach(i => Object.assign(points[i], centre));
  for (let round = 0; round < 100; round++) {
    for (const i of free) {
      const around = lists[i].length ? lists[i].map(other => points[other]) : [centre];
      const away = aside / around.length ** 2;
      Object.assign(points[i], {x: mean(around, 'x') + away * Math.cos(i * 2.4), y: mean(around, 'y') + away * Math.sin(i * 2.4)});
    }
  }
}

/** Moves whole areas, the shorter way, until no two regions overlap. */
function separateAreas(areas) {
  const range = (area, axis) => area.reduce(([least, most], point) => [Math.min(least, point[axis]), Math.max(most, point[axis])], [Infinity, -Infinity]);
  const boxes = areas.map(area => {
    const [[left, right], [top, bottom]] = [range(area, 'x'), range(area, 'y')];
    const middle = {x: (left + right) / 2, y: (top + bottom) / 2};
    return {...middle, middle, width: right - left + AREA_GAP, height: bottom - top + AREA_GAP};
  });
  for (let round = 0, moved = true; moved && round < 200; round++) {
    moved = false;
    boxes.forEach((a, i) => boxes.slice(i + 1).forEach(b => {
      const across = (a.width + b.width) / 2 - Math.abs(a.x - b.x), down = (a.height + b.height) / 2 - Math.abs(a.y - b.y);
      if (across > 1 && down > 1) {
        moved = true;
        shift(a, b, across < down ? (a.x < b.x ? -across : across) / 2 : 0, across < down ? 0 : (a.y < b.y ? -down : down) / 2);
      }
    }));
  }
  boxes.forEach((box, i) => areas[i].forEach(point => Object.assign(point, {x: point.x + box.x - box.middle.x, y: point.y + box.y - box.middle.y})));
}

function neighbours(nodes, links) {
  const index = new Map(nodes.map((node, i) => [node.id, i]));
  const lists = nodes.map(() => []);
  for (const link of links) {
    lists[index.get(link.from)].push(index.get(link.to));
    lists[index.get(link.to)].push(index.get(link.from));
  }
  return lists;
}

/** Links between busy nodes are drawn longer, which opens up the core. */
const span = (lists, a, b) => Math.max(1, (lists[a].length + lists[b].length) / 4) ** 1.2;

/** The distance to every node. What cannot be reached counts as just beyond the farthest. */
function distancesFrom(start, lists) {
  const distances = new Float64Array(lists.length).fill(Infinity);
  const queue = [start];
  distances[start] = 0;
  for (const at of queue) {
    for (const next of lists[at]) {
      if (distances[at] + span(lists, at, next) < distances[next] - 1e-9) {
        distances[next] = distances[at] + span(lists, at, next);
        queue.push(next);
      }
    }
  }
  const beyond = queue.reduce((most, at) => Math.max(most, distances[at] + 1), Math.sqrt(lists.length) / 2);
  return distances.map(distance => Math.min(distance, beyond));
}

/** Minimises stress by stochastic gradient descent: each pair in turn moves toward its right distance. */
function followHopCounts(points, lists) {
  let seed = 1;
  const random = () => (seed = seed * 48271 % 2147483647) / 2147483647;
  const exact = points.length <= MOST_EXACT;
  const pairs = exact ? [] : lists.flatMap((list, a) => list.map(b => [a, b, span(lists, a, b)]));
  for (let a = 0; a < points.length; a += exact ? 1 : Math.ceil(points.length / LANDMARKS)) {
    distancesFrom(a, lists).forEach((distance, b) => (exact ? b > a : b !== a) && pairs.push([a, b, distance]));
  }
  points.forEach(point => Object.assign(point, {x: random(), y: random()}));
  const longest = pairs.reduce((most, pair) => Math.max(most, pair[2]), 1);
  const rounds = 40;
  for (let round = 0; round < rounds; round++) {
    const rate = longest ** 2 * (0.05 / longest ** 2) ** (round / (rounds - 1));
    for (let i = pairs.length - 1; i >= 0; i--) {
      const j = Math.floor(random() * (i + 1));
      [pairs[i], pairs[j]] = [pairs[j], pairs[i]];
      const [a, b, distance] = pairs[i];
      const dx = points[a].x - points[b].x, dy = points[a].y - points[b].y;
      const length = Math.sqrt(dx * dx + dy * dy) || 1e-6;
      const share = Math.min(1, rate / distance ** 2) * (length - distance) / (2 * length);
      shift(points[a], points[b], -share * dx, -share * dy);
    }
  }
}

function shift(a, b, dx, dy) {
  a.x += dx;
  a.y += dy;
  b.x -= dx;
  b.y -= dy;
}

function turnLongSideAcross(points) {
  const covariance = (f, g) => {
    const mean = h => points.reduce((sum, _, i) => sum + h(i), 0) / points.length;
    return mean(i => f(i) * g(i)) - mean(f) * mean(g);
  };
  const x = i => points[i].x, y = i => points[i].y;
  const angle = Math.atan2(2 * covariance(x, y), covariance(x, x) - covariance(y, y)) / 2;
  points.forEach(p => Object.assign(p, {x: p.x * Math.cos(angle) + p.y * Math.sin(angle), y: p.y * Math.cos(angle) - p.x * Math.sin(angle)}));
}

/** Moves halfway toward equal spacing along an axis, so that crowded parts take room from empty ones. */
function evenOut(points, axis) {
  const sorted = points.toSorted((a, b) => a[axis] - b[axis]);
  const least = sorted[0][axis], step = (sorted.at(-1)[axis] - least) / (points.length - 1);
  sorted.forEach((point, place) => point[axis] = (point[axis] + least + place * step) / 2);
}

/** Fills the box, but does not blow a thin network's small wiggles up to its full height. */
function stretch(points, width, height) {
  const extent = axis => points.reduce((most, p) => Math.max(most, p[axis]), -Infinity) - points.reduce((least, p) => Math.min(least, p[axis]), Infinity);
  const across = width / (extent('x') || 1e-6), down = height / (extent('y') || 1e-6);
  points.forEach(p => Object.assign(p, {x: p.x * Math.min(across, 1.8 * down), y: p.y * Math.min(down, 1.8 * across)}));
}

/** Pushes apart the boxes that nodes and their labels take, in small steps so that they keep their order. */
function separate(points, widths, height) {
  const order = points.map((_, i) => i);
  const rounds = Math.max(20, Math.min(300, SEPARATION_WORK / points.length));
  for (let round = 0, moved = true; moved && round < rounds; round++) {
    moved = false;
    order.sort((a, b) => points[a].y - points[b].y);
    order.forEach((a, place) => {
      for (let next = place + 1; next < order.length && points[order[next]].y - points[a].y < height; next++) {
        const b = order[next];
        const dx = points[a].x - points[b].x, dy = points[a].y - points[b].y;
        const across = (widths[a] + widths[b]) / 2 - Math.abs(dx), down = height - Math.abs(dy);
        if (across > 0.5 && down > 0.5) {
          moved = true;
          const push = Math.min(across, down, 2) / (Math.hypot(dx, dy) || 1);
          shift(points[a], points[b], dx * push, (dy || 0.1) * push);
        }
      }
    });
  }
}
