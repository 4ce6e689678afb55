// Throughput and latency of the service beside a warm local pool, its memory, a small job beside a long one, and overload.
// Usage: node bench/service.js [--jobs 1000] [--clients 20] [--rounds 3] [--threads 2] [--seconds 20] [MODEL]
// Each level of overload lasts for --seconds. MODEL is the job for that, and should take about a second.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once, setMaxListeners } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { connect, createPool, Model } from '../dist/index.js';

const defaults = { jobs: 1000, clients: 20, rounds: 3, threads: 2, seconds: 20 };
const flags = Object.entries(defaults).map(([name, value]) => [name, { type: 'string', default: String(value) }]);
const { values: given, positionals } = parseArgs({ options: Object.fromEntries(flags), allowPositionals: true });
const [jobs, clients, rounds, threads, seconds] = Object.keys(defaults).map((name) => Number(given[name]));

/** A knapsack of ten items that differs with `n`, and its optimum by dynamic programming. */
function knapsack(n) {
  const items = Array.from({ length: 10 }, (_, i) => ({
    weight: 3 + ((n + i * i) % 17),
    value: n + 1 + ((7 * i) % 23),
  }));
  const capacity = 40 + (n % 11);
  const best = new Array(capacity + 1).fill(0);
  for (const { weight, value } of items) {
    for (let room = capacity; room >= weight; room--) best[room] = Math.max(best[room], best[room - weight] + value);
  }
  const sum = (key) => items.map((item, i) => `${item[key]} x${i}`).join(' + ');
  const names = items.map((_, i) => `x${i}`).join(' ');
  const text = `Maximize\n ${sum('value')}\nSubject To\n ${sum('weight')} <= ${capacity}\nBinary\n ${names}\nEnd\n`;
  return { source: { text, format: 'lp' }, optimum: best[capacity] };
}

/** Market split. Branch and bound does not finish one of 60 variables and 7 rows. */
function marketSplit(variables, rows) {
  const model = new Model();
  const chosen = model.addVariables('x', variables, { type: 'binary' });
  let seed = 1;
  const misses = Array.from({ length: rows }, (_, row) => {
    const terms = chosen.map((variable) => [(seed = (seed * 48271) % 2147483647) % 100, variable]);
    const [under, over] = model.addVariables(`miss${row}`, 2);
    const half = Math.floor(terms.reduce((total, [weight]) => total + weight, 0) / 2);
    model.addConstraint([...terms, under, [-1, over]], { equals: half });
    return [under, over];
  });
  model.minimize(misses.flat());
  return model;
}

/** Each solver takes the next job when its last is done. Every answer is checked. */
async function measure(solvers, count) {
  const latencies = [];
  let next = 0;
  const start = performance.now();
  const work = async (solver) => {
    while (next < count) {
      const { source, optimum } = knapsack(next++);
      const sent = performance.now();
      const { status, objective } = await solver.solve(source);
      latencies.push(performance.now() - sent);
      if (status !== 'optimal' || Math.abs(objective - optimum) > 1e-6) {
        throw new Error(`${status} ${objective} for an optimum of ${optimum}:\n${source.text}`);
      }
    }
  };
  await Promise.all(solvers.map(work));
  latencies.sort((a, b) => a - b);
  const percentile = (share) => Number(latencies[Math.ceil(share * count) - 1].toFixed(1));
  const perSecond = Math.round((1000 * count) / (performance.now() - start));
  return { 'jobs/s': perSecond, 'median ms': percentile(0.5), 'p99 ms': percentile(0.99) };
}

function residentMiB(pid) {
  return Math.round(Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024);
}

/** Loaded into the service. Resident memory depends on when garbage was last collected, and this figure does not. */
const HEAP_PROBE = `process.on('SIGUSR2', () => { gc(); console.log(process.memoryUsage().heapUsed); });`;

async function liveHeapMiB(service) {
  service.kill('SIGUSR2');
  const [bytes] = await once(service.stdout, 'data');
  return Number((Number(String(bytes)) / 2 ** 20).toFixed(1));
}

async function besideLongJob(client) {
  const stop = new AbortController();
  let long;
  await new Promise((resolve, reject) => {
    const onProgress = ({ busy, seconds }) => busy === threads && seconds > 1 && resolve();
    long = client.solve(marketSplit(60, 7), { signal: stop.signal, onProgress });
    long.then(() => reject(new Error('the long job ended')), reject);
  });
  const samples = [];
  for (let i = 0; i < 10; i++) {
    samples.push((await measure([client], 1))['median ms']);
    // The long job gets time to take the worker back.
    await sleep(400);
  }
  stop.abort();
  if ((await long).status !== 'interrupted') throw new Error('the long job ended');
  return samples.sort((a, b) => a - b);
}

/** Clients that each post the next job when their last is done. Only what is solved within the time counts. */
async function underLoad(client, count, memory) {
  const model = positionals[0] ?? marketSplit(22, 3);
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const start = performance.now();
  const tally = { solved: 0, unsolved: 0, lastAt: start };
  const loops = Array.from({ length: count }, async () => {
    while (!stop.signal.aborted) {
      const { status } = await client.solve(model, { timeLimit: 4, signal: stop.signal });
      if (stop.signal.aborted) return;
      tally[status === 'optimal' ? 'solved' : 'unsolved']++;
      tally.lastAt = performance.now();
    }
  });
  const samples = [];
  for (let third = 0; third < 3; third++) samples.push(await sleep((1000 * seconds) / 3).then(memory));
  stop.abort();
  await Promise.all(loops);
  return {
    'solved/s': Number(((1000 * tally.solved) / (tally.lastAt - start)).toFixed(2)),
    unsolved: tally.unsolved,
    ...Object.fromEntries(Object.keys(samples[0]).map((name) => [name, samples.map((each) => each[name]).join(' ')])),
  };
}

const table = {};
const pool = await createPool({ threads });
await measure(Array(clients).fill(pool), 100);
table['local pool'] = await measure(Array(clients).fill(pool), jobs);
table['local pool, one client'] = await measure([pool], 200);
await pool.close();

const token = randomUUID();
const data = mkdtempSync(join(tmpdir(), 'dscip-bench-'));
const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const args = ['serve', '--http', '127.0.0.1:0', '--data', data, '--threads', String(threads)];
const probe = ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(HEAP_PROBE)}`];
const service = spawn(process.execPath, [...probe, cli, ...args], {
  env: { ...process.env, DSCIP_TOKEN: token },
  stdio: ['ignore', 'pipe', 'ignore'],
});
const exit = once(service, 'exit');
try {
  const [greeting] = await Promise.race([once(service.stdout, 'data'), exit]);
  const url = /http\S+/.exec(String(greeting))?.[0];
  if (!url) throw new Error(`dscip ${args.join(' ')} did not start`);
  const children = () => readFileSync(`/proc/${service.pid}/task/${service.pid}/children`, 'utf8').match(/\d+/g);
  const memory = async () => ({
    'service MiB': residentMiB(service.pid),
    'solver MiB': children().reduce((sum, pid) => sum + residentMiB(pid), 0),
    'live heap MiB': await liveHeapMiB(service),
  });
  const remotes = Array.from({ length: clients }, () => connect(url, { token }));
  await measure(remotes, 100);
  for (let round = 1; round <= rounds; round++) {
    const figures = await measure(remotes, jobs);
    table[`service, round ${round}`] = { ...figures, ...(await memory()) };
  }
  table['service, one client'] = await measure([remotes[0]], 200);
  console.table(table);
  const beside = await besideLongJob(remotes[0]);
  console.log(`A small job beside a long one: median ${beside[4]} ms, longest ${beside[9]} ms of 10`);

  const overload = {};
  for (const count of [1, 10 * threads, 100 * threads]) {
    overload[`clients: ${count}`] = await underLoad(remotes[0], count, memory);
  }
  console.log('Overload. Memory is given after each third of the time.');
  console.table(overload);
} finally {
  service.kill();
  await exit;
  rmSync(data, { recursive: true });
}
