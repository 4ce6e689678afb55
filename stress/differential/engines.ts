import type { Strategy } from '../../src/api/library/types.js';

export interface Engine {
  /** The option `solver`, with commas for a list. */
  name: string;
  /** How often it is drawn. */
  weight: number;
  linearOnly: boolean;
  strategies: Strategy[];
  /** Kinds of model that take it too long when it works alone. */
  slowOn?: string[];
}

export const DEFAULT_ENGINE: Engine = {
  name: 'scip',
  weight: 89,
  linearOnly: false,
  strategies: ['auto', 'auto', 'tree', 'tree', 'race', 'split'],
};

/** CBC is drawn seldom, since it starts a process for each task. */
export const ENGINES: Engine[] = [
  DEFAULT_ENGINE,
  { name: 'highs', weight: 4, linearOnly: true, strategies: ['auto', 'race', 'split'] },
  { name: 'scip,highs', weight: 3, linearOnly: true, strategies: ['auto', 'race', 'split'] },
  {
    name: 'cp-sat',
    weight: 3,
    linearOnly: true,
    strategies: ['auto', 'race', 'split'],
    slowOn: ['facilities', 'long-knapsack'],
  },
  { name: 'cbc', weight: 0.5, linearOnly: true, strategies: ['race', 'split'] },
  { name: 'scip,cbc', weight: 0.5, linearOnly: true, strategies: ['race', 'split'] },
];

export const solverOption = ({ name }: Engine): string | string[] => (name.includes(',') ? name.split(',') : name);

export const takes = ({ linearOnly, slowOn = [] }: Engine, kind: { name: string; linear?: boolean }): boolean =>
  (kind.linear === true || !linearOnly) && !slowOn.includes(kind.name);
