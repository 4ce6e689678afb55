// What dscip adds to the solve of a tiny model. Build first, then: node bench/overhead.js [THREADS]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure, formatTable, median, solveDirectly } from '../dist/bench-kit.js';
import { createPool } from '../dist/index.js';

const MODEL = `Maximize
 value: 5 a + 4 b + 3 c
Subject To
 wood: 2 a + 3 b + c <= 5
 labour: 4 a + b + 2 c <= 11
 space: 3 a + 4 b + 2 c <= 8
Generals
 a b c
End
`;
const OPTIMUM = 13;
const threads = Number(process.argv[2] ?? availableParallelism());

/** The median of each measurement. They take turns, so that a drift in the machine's speed hits them alike. */
async function medians(rounds, measurements) {
  const warmUp = Math.ceil(rounds / 10);
  const samples = measurements.map(() => []);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [index, measure] of measurements.entries()) samples[index].push(await measure());
  }
  return samples.map((times) => median(times.slice(warmUp)));
}

function timed(action) {
  return async () => {
    const started = performance.now();
    await action();
    return performance.now() - started;
  };
}

function row(name, ours, baseline) {
  return [name, figure(ours, 2), figure(baseline, 2), figure(ours - baseline, 2)];
}

function check(result) {
  assert.deepEqual([result.status, Math.round(result.objective)], ['optimal', OPTIMUM]);
  return result;
}

async function warmPool() {
  const pool = await createPool({ threads });
  const directly = () => check(solveDirectly({ name: 'tiny', format: 'lp', bytes: Buffer.from(MODEL) }));
  try {
    const [ours, whole, solving] = await medians(200, [
      timed(async () => check(await pool.solve({ text: MODEL, format: 'lp' }))),
      timed(directly),
      () => 1000 * directly().seconds,
    ]);
    return [
      row('warm pool, against SCIP reading and solving', ours, solving),
      row('warm pool, against that with a new SCIP', ours, whole),
    ];
  } finally {
    await pool.close();
  }
}

async function commandLine() {
  const folder = mkdtempSync(join(tmpdir(), 'dscip-overhead-'));
  const [model, empty] = [join(folder, 'tiny.lp'), join(folder, 'empty.mjs')];
  const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
  const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' });
  try {
    writeFileSync(model, MODEL);
    writeFileSync(empty, '');
    const solve = (...flags) =>
      timed(() => check(JSON.parse(node(cli, 'solve', model, '--json', '--threads', String(threads), ...flags))));
    const [ours, onThreads, baseline] = await medians(20, [
      solve(),
      solve('--isolation', 'thread'),
      timed(() => node(empty)),
    ]);
    return [
      row('command line, against an empty Node script', ours, baseline),
      row('command line, against --isolation thread', ours, onThreads),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const rows = [...(await commandLine()), ...(await warmPool())];
console.log(`Median milliseconds on ${threads} threads.\n`);
console.log(formatTable(['', 'dscip', 'baseline', 'overhead'], rows));
