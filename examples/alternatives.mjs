// What are the next best plans? Lists the five best sets of projects within a budget.
import { Model, solve } from 'dscip';

const projects = [
  { name: 'roof', cost: 40, gain: 52 },
  { name: 'solar', cost: 35, gain: 50 },
  { name: 'lift', cost: 30, gain: 33 },
  { name: 'garden', cost: 15, gain: 19 },
  { name: 'windows', cost: 25, gain: 31 },
  { name: 'boiler', cost: 20, gain: 28 },
];

const model = new Model();
const chosen = projects.map(({ name }) => model.addVariable(name, { type: 'binary' }));
model.addConstraint(
  projects.map(({ cost }, at) => [cost, chosen[at]]),
  { upper: 100 },
);
model.maximize(projects.map(({ gain }, at) => [gain, chosen[at]]));

const { solutions } = await solve(model, { solutions: 5 });
for (const solution of solutions) {
  const names = chosen.filter((project) => project.value(solution) === 1).map(({ name }) => name);
  console.log(`${solution.objective}: ${names.join(', ')}`);
}
