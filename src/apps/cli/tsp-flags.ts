import type { InferredOptionTypes, Options } from 'yargs';
import { textFlag, wholeNumber } from './flag-values.js';
import { solveFlags } from './solve-flags.js';

export const tspFlags = {
  cities: { ...textFlag, coerce: wholeNumber('cities', 3), describe: 'This many random cities, in place of a file' },
  svg: { ...textFlag, describe: 'Draw the tour here' },
  'write-model': { ...textFlag, describe: 'Write the model here, as .lp or .mps' },
  'write-subproblems': { ...textFlag, describe: 'Write the 2^K subproblems of --split into this folder' },
  solve: { type: 'boolean', default: true, describe: '--no-solve only writes the files' },
  ...solveFlags,
  seed: { ...solveFlags.seed, describe: 'Seeds the random cities and the solver', defaultDescription: '0' },
  split: { ...solveFlags.split, describe: 'Fix the K shortest edges in all 2^K ways' },
} satisfies Record<string, Options>;

export type TspFlags = InferredOptionTypes<typeof tspFlags> & { file: string | undefined };
