import type { PreparedModel } from '../../model/input/index.js';

/** One number for each variable that SCIP knows by `names`, under the user's names and without SCIP's own variables. */
export function namedValues(model: PreparedModel, names: string[], values: Float64Array): Record<string, number> {
  const entries: [string, number][] = [];
  names.forEach((name, at) => {
    const own = model.userName(name);
    if (own !== undefined) entries.push([own, values[at]!]);
  });
  return Object.fromEntries(entries);
}
