import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { prepareModel, type ModelSource } from '../../../src/model/input/index.js';
import { createPool, type Pool } from '../../../src/api/library/pool.js';
import type { Result, SolveOptions } from '../../../src/api/library/types.js';
import { InputError } from '../../../src/core/errors.js';

/** The optimum is 26, at tea = 4 and cake = 3. Read as a minimum it is 0. */
export const CAFE_LP = `Maximize
 profit: 2 tea + 6 cake
Subject To
 oven: 2 cake <= 7
 staff: tea + 2 cake <= 10
General
 tea cake
End
`;

export const CAFE_MPS = `NAME cafe
OBJSENSE
    MAX
ROWS
 N profit
 L oven
 L staff
COLUMNS
 M 'MARKER' 'INTORG'
 tea profit 2 staff 1
 cake profit 6 oven 2
 cake staff 2
 M 'MARKER' 'INTEND'
RHS
 RHS oven 7 staff 10
BOUNDS
 PL BND tea
 PL BND cake
ENDATA
`;

/** For properties. The runs in stress/ raise the count. */
export const RUNS = {
  seed: Number(process.env.DSCIP_TEST_SEED ?? 1),
  numRuns: Number(process.env.DSCIP_TEST_RUNS ?? 60),
};

export type Solve = (source: ModelSource, options?: SolveOptions) => Promise<Result>;

/** A warm one-thread pool for the tests of a file. */
export function useSolver(): Solve {
  let pool: Pool;
  beforeAll(async () => {
    pool = await createPool({ threads: 1 });
  });
  afterAll(() => pool.close());
  return (source, options = {}) => pool.solve(source, options);
}

/** Saves files for the tests of a file, in a folder whose name has a blank and an accent. */
export function useFolder(): (name: string, content: string | Uint8Array) => string {
  const folder = mkdtempSync(join(tmpdir(), 'dscip modèles '));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

export function expectOptimum(result: Result, objective: number, values: Record<string, number> = {}): void {
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(objective, 4);
  for (const [name, value] of Object.entries(values)) expect(result.values?.[name], name).toBeCloseTo(value, 3);
}

/** The message with which the input layer refuses a source. */
export async function refusal(source: ModelSource): Promise<string> {
  const error: unknown = await prepareModel(source).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return (error as Error).message;
}

/** Replaces text that must be there. */
export function edit(text: string, ...changes: [string, string][]): string {
  return changes.reduce((edited, [from, to]) => {
    if (!edited.includes(from)) throw new Error(`the sample has no ${from}`);
    return edited.replaceAll(from, () => to);
  }, text);
}
