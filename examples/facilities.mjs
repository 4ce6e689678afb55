// Builds a model in code: which depots to open, and which depot serves each shop.
import { Model, solve } from 'dscip';

const depots = [
  { name: 'Leeds', rent: 900, capacity: 60, at: [43, 43] },
  { name: 'Bristol', rent: 700, capacity: 45, at: [36, 17] },
  { name: 'Luton', rent: 1200, capacity: 80, at: [51, 22] },
];
const shops = [
  { name: 'York', demand: 20, at: [46, 45] },
  { name: 'Bath', demand: 15, at: [37, 16] },
  { name: 'Derby', demand: 25, at: [43, 34] },
  { name: 'Oxford', demand: 18, at: [45, 21] },
  { name: 'Exeter', demand: 10, at: [29, 9] },
];

const model = new Model();
const costs = [];
const routes = [];
for (const depot of depots) {
  const open = model.addVariable(`open ${depot.name}`, { type: 'binary' });
  const load = [[-depot.capacity, open]];
  costs.push([depot.rent, open]);
  for (const shop of shops) {
    const serves = model.addVariable(`${depot.name} serves ${shop.name}`, { type: 'binary' });
    const distance = Math.hypot(depot.at[0] - shop.at[0], depot.at[1] - shop.at[1]);
    costs.push([Math.round(distance * shop.demand), serves]);
    load.push([shop.demand, serves]);
    routes.push({ shop, serves });
  }
  model.addConstraint(load, { upper: 0 });
}
for (const shop of shops) {
  const choices = routes.filter((route) => route.shop === shop).map((route) => route.serves);
  model.addConstraint(choices, { equals: 1 });
}
model.minimize(costs);

const result = await solve(model);
console.log(`${result.status}: ${Math.round(result.objective)}`);
for (const { serves } of routes) if (serves.value(result) > 0.5) console.log(serves.name);
