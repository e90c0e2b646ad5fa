// GPSR on a unit-disk graph: greedy while that gains ground, and otherwise round a face.
// Put your own code into `route`, then run:
//   thetasix check --kind unit-disk --header --protocol -- node gpsr.js
// Greedy routing alone needs --may-drop. For `wholeRoute`, give --whole-route instead of --header.

const dot = ([x, y], p, q) => (p[0] - x) * (q[0] - x) + (p[1] - y) * (q[1] - y);
const cross = ([x, y], p, q) => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
const same = (p, q) => p[0] === q[0] && p[1] === q[1];
const least = (points, key) => points.reduce((best, q) => (key(q) < key(best) ? q : best));

// The first Gabriel neighbour counter-clockwise from the ray to `start`, which comes last.
function nextAround(here, start, neighbours) {
  const planar = neighbours.filter(q => neighbours.every(r => r === q || dot(r, here, q) > 0));
  return least(planar, q => {
    const angle = Math.atan2(cross(here, start, q), dot(here, start, q));
    return angle > 0 ? angle : angle + 2 * Math.PI;
  });
}

// One of `neighbours`, or null to drop the packet.
// The header is empty in greedy mode. On a face it holds the first edge: `entry` to `first`.
function route(here, target, neighbours, packet) {
  const distance = p => dot(target, p, p);
  const { entry, first } = packet.header;
  if (entry && distance(here) >= distance(entry)) {
    const chosen = nextAround(here, packet.previous, neighbours);
    return same(here, entry) && same(chosen, first) ? null : chosen;
  }
  const closest = least(neighbours, distance);
  const isStuck = distance(closest) >= distance(here);
  packet.header = isStuck ? { entry: here, first: nextAround(here, target, neighbours) } : {};
  return packet.header.first ?? closest;
}

// The numbers of the vertices, or null if there is no route.
function wholeRoute({ points, edges, source, target }) {
  const rings = points.map(() => []), path = [source], packet = { header: {} };
  for (const [p, q] of edges) rings[p].push(points[q]), rings[q].push(points[p]);
  for (let here = source; here !== target; here = path.at(-1)) {
    const chosen = rings[here].length && route(points[here], points[target], rings[here], packet);
    if (!chosen) return null;
    packet.previous = points[here];
    path.push(points.indexOf(chosen));
  }
  return path;
}

require("readline").createInterface({ input: process.stdin }).on("line", line => {
  const { id, type, here, target, neighbours, ...packet } = JSON.parse(line);
  if (type === "hello") {
    // With `ids`, each step also has the numbers of its nodes, under that key.
    console.log(JSON.stringify({ id, protocol: 1, roles: ["router"], header: true, ids: false }));
  } else if (type === "route") {
    console.log(JSON.stringify({ id, path: wholeRoute({ target, ...packet }) }));
  } else {
    const chosen = route(here, target, neighbours, packet);
    const next = chosen && neighbours.indexOf(chosen);
    console.log(JSON.stringify({ id, next, header: packet.header }));
  }
});
