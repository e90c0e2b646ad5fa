// A half-Θ6 builder and the memoryless router, behind the thetasix protocol.
// Put your own code into `build` and `step`, then run: thetasix check --protocol -- node starter.js

const COLOURS = [0, 1, 2];

// The projections on the bisectors of cones 0, 2 and 4, each with a term that breaks ties.
function heights([x, y]) {
  const h = [y, (-Math.sqrt(3) * x - y) / 2, (Math.sqrt(3) * x - y) / 2];
  return COLOURS.map((i) => [h[i], h[(i + 2) % 3] - h[(i + 1) % 3]]);
}

function lower(p, q, i) {
  return (p[i][0] - q[i][0] || p[i][1] - q[i][1]) < 0;
}

// The place of the lowest in colour i among the sites that pass the test, or null.
function lowest(sites, i, test) {
  let best = null;
  sites.forEach((q, n) => {
    if (test(q) && (best === null || lower(q, sites[best], i))) best = n;
  });
  return best;
}

function successor(u, sites, i) {
  return lowest(sites, i, (q) => lower(q, u, (i + 1) % 3) && lower(q, u, (i + 2) % 3));
}

function build(points) {
  const sites = points.map(heights);
  const found = sites.flatMap((u, p) => COLOURS.map((i) => [p, successor(u, sites, i)]));
  return found.filter(([, q]) => q !== null);
}

// The place in `neighbours` of the next vertex.
function step(here, target, neighbours) {
  const [u, t, ...ring] = [here, target, ...neighbours].map(heights);
  const size = (i) => t[i][0] - u[i][0];
  const [smaller, larger] = COLOURS.filter((i) => lower(u, t, i)).sort((i, j) => size(i) - size(j));
  if (larger === undefined) return successor(u, ring, smaller);
  const away = 3 - smaller - larger;
  for (const line of [larger, smaller]) {
    const corner = successor(u, ring, line);
    if (corner === null || lower(t, ring[corner], line)) {
      // This corner triangle is empty, so follow its side.
      return lowest(ring, 3 - line - away, (q) => !lower(t, q, line) && lower(q, u, away));
    }
  }
  return successor(u, ring, smaller);
}

function answer(request) {
  if (request.type === "hello") return { protocol: 1, roles: ["builder", "router"], source: false };
  if (request.type === "build") return { edges: build(request.points) };
  return { next: step(request.here, request.target, request.neighbours) };
}

// A dynamic import works whether node takes this file for a module or for a script.
import("node:readline").then(({ createInterface }) => {
  createInterface({ input: process.stdin }).on("line", (line) => {
    const request = JSON.parse(line);
    console.log(JSON.stringify({ id: request.id, ...answer(request) }));
  });
});
