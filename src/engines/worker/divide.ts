import type { Columns } from '../addon/types.js';
import type { Halving } from '../../core/messages/work.js';
import { InputError } from '../../core/errors.js';

/** Where to halve a variable's range, or null if it holds only one whole number. */
function middle(lower: number, upper: number): number | null {
  const [least, most] = [Math.ceil(lower), Math.floor(upper)];
  if (least >= most) return null;
  if (Number.isFinite(least) && Number.isFinite(most)) return Math.floor((least + most) / 2);
  return Math.min(Math.max(0, least), most - 1);
}

/** Up to `count` halvings: the binaries with the smallest objective coefficients, then the general integers likewise. */
export function chooseHalvings({ integer, lower, upper, objective }: Columns, count: number): Halving[] {
  const candidates: (Halving & { general: number })[] = [];
  integer.forEach((isInteger, variable) => {
    const at = isInteger ? middle(lower[variable]!, upper[variable]!) : null;
    if (at !== null) candidates.push({ variable, at, general: Number(lower[variable] !== 0 || upper[variable] !== 1) });
  });
  candidates.sort((a, b) => a.general - b.general || objective[a.variable]! - objective[b.variable]!);
  return candidates.slice(0, count).map(({ variable, at }) => ({ variable, at }));
}

export function namedHalvings({ integer, lower, upper }: Columns, all: string[], chosen: string[]): Halving[] {
  return chosen.flatMap((name) => {
    const variable = all.indexOf(name);
    if (variable < 0) throw new InputError(`cannot split on ${name}: the model has no such variable`);
    if (!integer[variable]) throw new InputError(`cannot split on ${name}: it is not an integer variable`);
    const at = middle(lower[variable]!, upper[variable]!);
    return at === null ? [] : [{ variable, at }];
  });
}
