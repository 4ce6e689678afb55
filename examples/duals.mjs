// What is each constraint costing? Reads duals through handles, then buys more of what is scarcest.
import { Model, solve } from 'dscip';

const model = new Model();
const bread = model.addVariable('bread');
const cake = model.addVariable('cake');
const limits = [
  model.addConstraint([bread, [2, cake]], { upper: 40, name: 'oven' }),
  model.addConstraint(
    [
      [3, bread],
      [2, cake],
    ],
    { upper: 60, name: 'staff' },
  ),
  model.addConstraint([cake], { upper: 18, name: 'orders' }),
];
model.maximize([
  [3, bread],
  [5, cake],
]);

const result = await solve(model, { duals: true });
console.log(`profit ${result.objective}`);
for (const limit of limits) {
  console.log(`${limit.name}: ${limit.slack(result)} to spare, one more is worth ${limit.dual(result).toFixed(2)}`);
}

const [scarcest] = limits.toSorted((a, b) => b.dual(result) - a.dual(result));
scarcest.upper += 1;
console.log(`profit ${(await solve(model)).objective.toFixed(2)} with one more of ${scarcest.name}`);
