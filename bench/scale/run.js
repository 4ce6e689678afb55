// How one coordinator copes with many workers: a real pool and real TLS connections on loopback, with simulated solvers.
//   node bench/scale/run.js [AGENTSxWORKERS ...]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { createPool } from '../../dist/index.js';

const RECORDS = 25;
const PAUSE_MS = 150;
const QUIET_MS = 1500;
const MODEL = { format: 'lp', text: 'Minimize\n obj: x0\nSubject To\n c: x0 >= 0\nEnd\n' };

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const AGENTS = here('../../.cache/bench/simulated-agents.js');

async function measure(agents, workersEach) {
  const pool = await createPool({ threads: 0, listen: '127.0.0.1:0' });
  const bytesBefore = residentBytes();
  const simulator = fork(AGENTS, [pool.address, agents, workersEach], { env: { DSCIP_TOKEN: pool.token } });
  const answer = async () => (await once(simulator, 'message', { signal: AbortSignal.timeout(60_000) }))[0];
  await pool.waitForAgents(agents, AbortSignal.timeout(60_000));

  const stopper = new AbortController();
  const solving = pool.solve(MODEL, { strategy: 'race', signal: stopper.signal });
  await answer();
  await sleep(QUIET_MS);
  const before = process.cpuUsage();
  await sleep(QUIET_MS);
  const { user, system } = process.cpuUsage(before);

  const delays = [];
  for (let value = RECORDS; value > 0; value--) {
    simulator.send(value);
    delays.push(await answer());
    await sleep(PAUSE_MS);
  }
  const bytes = residentBytes();
  stopper.abort();
  const { objective, workers } = await solving;
  await pool.close();
  if (objective !== 1 || workers.length !== agents * workersEach) throw new Error('a record or a worker was lost');

  delays.sort((a, b) => a - b);
  return {
    workers: workers.length,
    agents,
    'fan-out median, ms': round(delays[RECORDS >> 1]),
    'fan-out maximum, ms': round(delays.at(-1)),
    'memory, MB': Math.round(bytes / 1e6),
    'added by the agents, MB': Math.round((bytes - bytesBefore) / 1e6),
    'processor between records, %': round((user + system) / 10 / QUIET_MS),
  };
}

function residentBytes() {
  globalThis.gc();
  return process.memoryUsage.rss();
}

function round(value) {
  return Number(value.toPrecision(2));
}

if (process.send) {
  process.send(await measure(...process.argv[2].split('x').map(Number)), () => process.disconnect());
} else {
  const bundle = { bundle: true, platform: 'node', format: 'esm', packages: 'external' };
  await build({ ...bundle, entryPoints: [here('agents.ts')], outfile: AGENTS });
  const rows = [];
  for (const size of process.argv.length > 2 ? process.argv.slice(2) : ['10x1', '100x1', '1000x1', '20x50']) {
    // A process for each size, so that none inherits another's memory.
    const child = fork(here('run.js'), [size], { execArgv: ['--expose-gc'] });
    child.on('message', (row) => rows.push(row));
    if ((await once(child, 'close'))[0] !== 0) throw new Error(`the run of ${size} failed`);
  }
  console.table(rows);
}
