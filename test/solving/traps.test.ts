/** Small models on which a solver easily goes wrong. Each row of traps/expected.tsv is a test. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { createPool } from '../../src/entry/index.js';
import { projectRoot, runCli } from '../support/cli.js';

const folder = join(projectRoot, 'test', 'solving', 'traps');
const SEEDS = Array.from({ length: process.env.DSCIP_TEST_FULL ? 30 : 3 }, (_, seed) => seed);

const rows = readFileSync(join(folder, 'expected.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'))
  .map(([file, flags, expected]) => ({ file, flags, expected }));

/** The library's options for these flags of the command line. */
function toOptions(flags: string) {
  const text = { type: 'string' } as const;
  const names = ['threads', 'cutoff', 'split', 'gap', 'seed', 'strategy', 'solver', 'start'];
  const known = Object.fromEntries(names.map((name) => [name, text]));
  const { values } = parseArgs({ args: flags.split(' '), options: { ...known, set: { ...text, multiple: true } } });
  const { strategy, solver, start, set = [], ...numbers } = values;
  return {
    threads: 2,
    ...Object.fromEntries(Object.entries(numbers).map(([name, value]) => [name, Number(value)])),
    strategy,
    solver,
    start: start && join(folder, start),
    parameters: Object.fromEntries(set.map((setting) => setting.split('='))),
  };
}

const pools = new Map();
afterAll(() => Promise.all([...pools.values()].map((pool) => pool.close())));

async function byLibrary(file: string, { threads, ...options }) {
  if (!pools.has(threads)) pools.set(threads, await createPool({ threads }));
  return pools.get(threads).solve(join(folder, file), options);
}

async function byCommand(file: string, flags: string) {
  const { code, signal, stdout } = await runCli(['solve', file, ...flags.split(' '), '--json'], { cwd: folder });
  expect({ flags, signal, failed: code === 1 || code === 2 }).toEqual({ flags, signal: null, failed: false });
  return JSON.parse(stdout);
}

function quadraticValue({ x0, x1, x2, x3, x4 }) {
  const linear = -20 * x0 + 24 * x1 + 16 * x2 - 11 * x3 + 16 * x4 + 17.25;
  const doubled =
    x0 * (-20 * x0 + 28 * x1 + 28 * x2 - 16 * x3) +
    x1 * (-64 * x1 + 4 * x2 + 64 * x3 - 24 * x4) +
    x2 * (-44 * x2 - 16 * x3 + 48 * x4) -
    44 * x3 * x3 -
    28 * x4 * x4;
  return linear + doubled / 2;
}

const aboutStart = ({ warnings }) => warnings.filter((warning) => /\bstart\b/.test(warning));

/** What the table says in words. */
const FURTHER = {
  'sos-start.lp': (result) => expect(aboutStart(result)).toHaveLength(1),
  'quadratic-start.lp': (result) => expect(aboutStart(result)).toEqual([]),
  'indicator-check.lp': ({ warnings }) => expect(warnings.join('\n')).not.toMatch(/\b(lost|failed)\b/),
  'quadratic-value.lp': ({ status, objective, values }) => {
    expect(['optimal', 'gap-limit']).toContain(status);
    expect(objective).toBeCloseTo(quadraticValue(values), 8);
  },
};

function check({ file, expected }, result, how: string) {
  const { status, objective } = result;
  if (/^-?\d+$/.test(expected)) {
    expect({ status, objective: objective + 0 }, how).toEqual({ status: 'optimal', objective: Number(expected) });
  } else if (/^-?[\d.]+$/.test(expected)) {
    expect(status, how).toBe('optimal');
    expect(objective, how).toBeCloseTo(Number(expected), 3);
  } else if (/^[\d.]+e-\d+$/.test(expected)) {
    expect(status, how).toBe('optimal');
    expect(objective / Number(expected), how).toBeCloseTo(1, 9);
  } else if (/^\w+$/.test(expected)) {
    expect(status, how).toBe(expected);
  } else {
    expect(FURTHER).toHaveProperty([file]);
  }
  FURTHER[file]?.(result);
}

test.each(rows)('$file $flags', { timeout: 600_000 }, async (row) => {
  const { file, flags } = row;
  check(row, await byCommand(file, flags), 'the command');
  for (const seed of SEEDS) {
    // A row that names a seed may crash SCIP. The command survives that, and a pool of threads cannot.
    const result = flags.includes('--seed')
      ? await byCommand(file, flags.replace(/--seed \d+/, `--seed ${seed}`))
      : await byLibrary(file, { ...toOptions(flags), seed });
    check(row, result, `seed ${seed}`);
  }
});

test('penalty-split.lp holds under a cutoff just above its optimum', async () => {
  const row = { file: 'penalty-split.lp', expected: '0' };
  for (const seed of SEEDS) check(row, await byLibrary(row.file, { threads: 1, cutoff: 1, seed }), `seed ${seed}`);
});

test('the command prints every digit of a large objective', async () => {
  const { stdout } = await runCli(['solve', 'huge-objective.lp', '--threads', '1'], { cwd: folder });
  expect(stdout).toContain('99999999999144');
});

test('sharing the tree of capped-objective.lp does not multiply its nodes', { timeout: 600_000 }, async () => {
  const { file, flags } = rows.find((row) => row.file === 'capped-objective.lp');
  const nodes = { 1: 0, 3: 0 };
  for (const seed of SEEDS) {
    for (const threads of [1, 3])
      nodes[threads] += (await byLibrary(file, { ...toOptions(flags), threads, seed })).nodes;
  }
  expect(nodes[3]).toBeLessThan(4 * nodes[1]);
});
