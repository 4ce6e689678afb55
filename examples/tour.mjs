// The shortest tour of 100 cities. The model only gives each city two roads, and `lazy` forbids each short loop that
// turns up. The cities are those of `dscip tsp --cities 100 --seed 1`.
import { createHash } from 'node:crypto';
import { Model, solve } from 'dscip';

const count = Number(process.argv[2] ?? 100);
const cities = Array.from({ length: count }, (_, at) => {
  const bits = createHash('sha256')
    .update(`${count} 1 ${at + 1}`)
    .digest();
  return { x: (100 * bits.readUInt32BE(0)) / 2 ** 32, y: (100 * bits.readUInt32BE(4)) / 2 ** 32, roads: [] };
});

const model = new Model();
const roads = cities.flatMap((from, i) =>
  cities.slice(0, i).map((to, j) => {
    const used = model.addVariable(`road ${i} ${j}`, { type: 'binary' });
    const road = { from, to, used, length: Math.hypot(from.x - to.x, from.y - to.y) };
    from.roads.push(road);
    to.roads.push(road);
    return road;
  }),
);
for (const city of cities)
  model.addConstraint(
    city.roads.map(({ used }) => used),
    { equals: 2 },
  );
model.minimize(roads.map(({ length, used }) => [length, used]));

/** The sets of cities that a candidate's roads connect. */
function loopsOf(candidate) {
  const loops = [];
  for (const first of cities) {
    if (loops.some((loop) => loop.has(first))) continue;
    const loop = new Set([first]);
    for (const city of loop) {
      for (const { from, to, used } of city.roads) if (used.value(candidate) === 1) loop.add(from).add(to);
    }
    loops.push(loop);
  }
  return loops;
}

/** A tour uses fewer roads inside a set of cities than the set has cities, unless that set is all of them. */
function lazy(candidate) {
  return loopsOf(candidate)
    .filter((loop) => loop.size <= count / 2)
    .map((loop) => ({
      terms: roads.filter(({ from, to }) => loop.has(from) && loop.has(to)).map(({ used }) => used),
      upper: loop.size - 1,
    }));
}

const { status, objective, seconds } = await solve(model, { lazy });
console.log(`${status}: a tour of length ${objective.toFixed(3)}, in ${seconds.toFixed(1)} s`);
