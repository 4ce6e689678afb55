import { Model, type Term, type Variable } from '../../model/builder/index.js';
import { citiesOf, edgesOf, type Edge, type Instance } from './instance.js';

/** The name of the binary variable that says whether the tour uses an edge. */
export function edgeName([i, j]: Edge): string {
  return `x_${Math.max(i, j)}_${Math.min(i, j)}`;
}

/**
 * Voloshinov and Smirnov's flow model. City 1 sends out a flow of which every other city takes one unit, and flow runs
 * only along chosen edges, which rules out subtours. `fixed` holds the values of some edges, by name.
 */
export function flowModel(instance: Instance, fixed = new Map<string, number>()): Model {
  const { size, distance } = instance;
  const cities = citiesOf(instance);
  const edges = edgesOf(instance);
  const others = (i: number): number[] => cities.filter((j) => j !== i);

  const model = new Model();
  const byName = new Map<string, Variable>();
  const x = (i: number, j: number): Variable => byName.get(edgeName([i, j]))!;
  const y = (i: number, j: number): Variable => byName.get(flowName(i, j))!;
  for (const name of edges.map(edgeName)) {
    byName.set(name, model.addVariable(name, { type: 'binary', lower: fixed.get(name), upper: fixed.get(name) }));
  }
  for (const name of cities.flatMap((i) => others(i).map((j) => flowName(i, j)))) {
    byName.set(name, model.addVariable(name));
  }

  model.minimize(edges.map(([i, j]): Term => [distance(i, j), x(i, j)]));
  for (const i of cities) {
    const touching = others(i).map((j) => x(i, j));
    const outflow = others(i).map((j) => y(i, j));
    const lessInflow = others(i).map((j): Term => [-1, y(j, i)]);
    model.addConstraint(touching, { equals: 2, name: `degree_${i}` });
    model.addConstraint([...outflow, ...lessInflow], { equals: i === 1 ? size - 1 : -1, name: `balance_${i}` });
    model.addConstraint(outflow, { lower: 1, name: `outflow_${i}` });
    const capacity = i === 1 ? size : size - 1;
    for (const j of others(i)) {
      model.addConstraint([y(i, j), [-capacity, x(i, j)]], { upper: 0, name: `capacity_${i}_${j}` });
    }
  }
  for (const [i, j] of instance.fixedEdges) model.addConstraint([x(i, j)], { equals: 1 });
  return model;
}

function flowName(i: number, j: number): string {
  return `y_${i}_${j}`;
}
