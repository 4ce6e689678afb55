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

/** A row of the table. The two take turns, so that a drift in the machine's speed hits them alike. */
async function compare(name, { rounds, ours, baseline }) {
  const warmUp = Math.ceil(rounds / 10);
  const times = new Map([ours, baseline].map((action) => [action, []]));
  for (let round = 0; round < warmUp + rounds; round++) {
    for (const [action, samples] of times) {
      const started = performance.now();
      await action();
      if (round >= warmUp) samples.push(performance.now() - started);
    }
  }
  const [slow, fast] = [...times.values()].map(median);
  return [name, String(rounds), figure(slow, 2), figure(fast, 2), figure(slow - fast, 2)];
}

function check({ status, objective }) {
  assert.deepEqual([status, Math.round(objective)], ['optimal', OPTIMUM]);
}

async function warmPool() {
  const pool = await createPool({ threads });
  try {
    return await compare('warm pool, against a new SCIP called directly', {
      rounds: 300,
      ours: async () => check(await pool.solve({ text: MODEL, format: 'lp' })),
      baseline: () => check(solveDirectly({ name: 'tiny', format: 'lp', bytes: Buffer.from(MODEL) })),
    });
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
    return await compare('command line, against an empty Node script', {
      rounds: 30,
      ours: () => check(JSON.parse(node(cli, 'solve', model, '--json', '--threads', String(threads)))),
      baseline: () => node(empty),
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const rows = [await commandLine(), await warmPool()];
console.log(`Median milliseconds on ${threads} threads.\n`);
console.log(formatTable(['', 'runs', 'dscip', 'baseline', 'overhead'], rows));
