// Bends links so that they do not run through routers that they have nothing to do with.
const TRIES = 14;

/**
 * How far to one side of a link its control point must be, for the curve to clear every other point by some distance.
 * It is 0 where the straight line does, and where nothing does it is the bend that comes least close.
 */
export function bend(from, to, points, clearance) {
  const dx = to.x - from.x, dy = to.y - from.y, length = Math.hypot(dx, dy) || 1;
  const beside = [];
  for (const point of points) {
    const along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / length ** 2;
    if (along > 0 && along < 1 && point !== from && point !== to) {
      beside.push({along, aside: ((point.y - from.y) * dx - (point.x - from.x) * dy) / length});
    }
  }
  const intrusion = offset => beside.reduce((sum, {along, aside}) => {
    const distance = Math.abs(aside - 2 * along * (1 - along) * offset) / Math.hypot(1, 2 * (1 - 2 * along) * offset / length);
    return sum + Math.max(0, clearance - distance) ** 3;
  }, 0);
  let best = 0, least = intrusion(0);
  for (let step = 1; step <= TRIES && least > 0; step++) {
    for (const offset of [step * clearance, -step * clearance]) {
      const now = intrusion(offset);
      if (now < least) [best, least] = [offset, now];
    }
  }
  return best;
}
