// Times the input layer and the Model builder against SCIP's own reading of the same model.
// Usage: node bench/input.js [ROUNDS] [MEGABYTES...]
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { fileURLToPath } from 'node:url';

const INTERNALS = new URL('../build/bench-input.js', import.meta.url);
const PER_COLUMN = 10;

function random(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** Fixed layout, ten entries a column in scattered rows, half of the columns integer. `mark` starts each column's name. */
function writeModel(path, megabytes, mark) {
  const next = random(1);
  const columns = Math.round((megabytes * 1e6) / 413);
  const rows = Math.ceil(columns / 4);
  const file = openSync(path, 'w');
  const section = (heading, count, lineOf) =>
    writeSync(file, `${heading}\n${Array.from({ length: count }, (_, k) => lineOf(k)).join('')}`);
  const entry = (type, first, second) =>
    ` ${type.padEnd(3)}${first.padEnd(10)}${second.padEnd(10)}${(1 + 99 * next()).toFixed(3).padStart(12)}\n`;
  section('NAME          random\nROWS\n N  cost', rows, (row) => ` L  r${row}\n`);
  section("COLUMNS\n    M         'MARKER'                 'INTORG'", columns, (column) => {
    const first = Math.floor(next() * rows);
    const rowOf = (k) => (k === 0 ? 'cost' : `r${(first + k * Math.floor(rows / PER_COLUMN)) % rows}`);
    const lines = Array.from({ length: PER_COLUMN }, (_, k) => entry('', mark + column, rowOf(k)));
    return (column === columns >> 1 ? "    M         'MARKER'                 'INTEND'\n" : '') + lines.join('');
  });
  section('RHS', rows, (row) => entry('', 'rhs', `r${row}`));
  section('BOUNDS', columns, (column) => ` UP bound     ${(mark + column).padEnd(10)}9\n`);
  writeSync(file, 'ENDATA\n');
  closeSync(file);
}

async function timed(work) {
  const start = performance.now();
  const value = await work();
  return [(performance.now() - start) / 1000, value];
}

async function scipReading({ loadAddon }, bytes) {
  const solver = new (loadAddon().Solver)('model');
  return (await timed(() => solver.read(bytes, 'mps')))[0];
}

function millionEntries() {
  const [count, rows] = [1e6 / PER_COLUMN, 25_000];
  const next = random(1);
  const variables = Int32Array.from({ length: 1e6 }, () => Math.floor(next() * count));
  const coefficients = Float64Array.from({ length: 1e6 }, () => 100 * next());
  const starts = Int32Array.from({ length: rows + 1 }, (_, row) => (row * 1e6) / rows);
  return { count, rows, starts, variables, coefficients };
}

function buildModel({ Model }, { count, rows, starts, variables, coefficients }, bulk) {
  const model = new Model();
  const x = model.addVariables('x', count, { upper: 9 });
  if (bulk) model.addConstraints({ starts, variables, coefficients, upper: 50 });
  for (let row = 0; row < rows && !bulk; row++) {
    const terms = [];
    for (let k = starts[row]; k < starts[row + 1]; k++) terms.push([coefficients[k], x[variables[k]]]);
    model.addConstraint(terms, { upper: 50 });
  }
  model.maximize(x);
  return model;
}

/** Each runs in a process of its own, so that none inherits a warm heap. */
const MEASUREMENTS = {
  alone: async (dscip, path) => ({ alone: await scipReading(dscip, readFileSync(path)) }),
  async layer(dscip, path) {
    const delay = monitorEventLoopDelay({ resolution: 5 });
    delay.enable();
    const [layer, { bytes }] = await timed(() => dscip.prepareModel(path));
    const seen = { layer, stall: delay.max / 1e6, memory: process.resourceUsage().maxRSS / 1000 };
    return { ...seen, after: await scipReading(dscip, bytes) };
  },
  async builder(dscip, form) {
    const entries = millionEntries();
    const [build, { bytes }] = await timed(() => dscip.prepareModel(buildModel(dscip, entries, form === 'bulk')));
    return { build, load: await scipReading(dscip, bytes) };
  },
};

function medians(rounds, argument, ...kinds) {
  const measure = (kind) =>
    JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), kind, argument], { encoding: 'utf8' }));
  const runs = Array.from({ length: rounds }, () => Object.assign({}, ...kinds.map(measure)));
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[rounds >> 1];
  return Object.fromEntries(Object.keys(runs[0]).map((key) => [key, Number(median(key).toFixed(2))]));
}

async function main(rounds = 3, ...sizes) {
  const { build } = await import('esbuild');
  const contents = ['model/input/index', 'model/builder/index', 'engines/addon/addon']
    .map((part) => `export * from './${part}.js';`)
    .join('');
  const stdin = { contents, resolveDir: fileURLToPath(new URL('../src', import.meta.url)) };
  await build({ stdin, bundle: true, platform: 'node', format: 'esm', outfile: fileURLToPath(INTERNALS) });

  const folder = mkdtempSync(join(tmpdir(), 'dscip-bench-'));
  const files = [];
  try {
    const megabytes = sizes.length > 0 ? sizes : [10, 30, 100];
    // A % in the names makes the input layer write the whole model anew.
    for (const [size, mark] of [...megabytes.map((size) => [size, 'x']), [megabytes[0], '%']]) {
      const path = join(folder, 'model.mps');
      writeModel(path, size, mark);
      const { alone, layer, after, stall, memory } = medians(rounds, path, 'alone', 'layer');
      files.push({
        MB: Math.round(statSync(path).size / 1e6),
        rewritten: mark === '%',
        'SCIP alone, s': alone,
        'layer, s': layer,
        'SCIP after it, s': after,
        'added, %': Math.round(100 * ((layer + after) / alone - 1)),
        'longest stall, ms': stall,
        'peak before SCIP, MB': Math.round(memory),
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.table(files);
  console.log('A million nonzeros: seconds to build and prepare, and for SCIP to load');
  console.table({ bulk: medians(rounds, 'bulk', 'builder'), terms: medians(rounds, 'terms', 'builder') });
}

const args = process.argv.slice(2);
if (Object.hasOwn(MEASUREMENTS, args[0])) {
  console.log(JSON.stringify(await MEASUREMENTS[args[0]](await import(INTERNALS), args[1])));
} else await main(...args.map(Number));
