// Why is there no roster? Finds the rules that conflict, removes one of them, and solves again.
import { Model, solve } from 'dscip';

const model = new Model();
const [ann, bo, cy] = ['Ann', 'Bo', 'Cy'].map((name) => model.addVariable(name, { type: 'integer', upper: 5 }));
model.addConstraint([ann, bo, cy], { lower: 13, name: 'cover all shifts' });
model.addConstraint([ann, [-1, bo]], { upper: 2, name: 'fairness' });
const training = model.addConstraint([bo, cy], { upper: 7, name: 'time for training' });
model.minimize([
  [30, ann],
  [25, bo],
  [20, cy],
]);

const { status, explanation } = await solve(model, { explain: true });
console.log(`${status}, because of:\n  ${explanation.join('\n  ')}`);

training.remove();
const result = await solve(model);
console.log(`without ${training.name}: ${result.status}, at a cost of ${result.objective}`);
