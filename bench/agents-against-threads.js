// What TCP costs a solve: two one-thread agents on loopback against two local threads, interleaved, on warm pools.
//   node bench/agents-against-threads.js [--seeds N] MODEL...
import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createPool } from '../dist/index.js';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const { values, positionals: models } = parseArgs({
  options: { seeds: { type: 'string', default: '3' } },
  allowPositionals: true,
});
if (models.length === 0) throw new Error('usage: node bench/agents-against-threads.js [--seeds N] MODEL...');

const pools = {
  threads: await createPool({ threads: 2 }),
  agents: await createPool({ threads: 0, listen: '127.0.0.1:0' }),
};
for (const name of ['one', 'two']) {
  const flags = ['--name', name, '--threads', '1', '--once', '--exit-with-stdin', '--quiet'];
  spawn(process.execPath, [CLI, 'agent', pools.agents.address, ...flags], {
    stdio: ['pipe', 'inherit', 'inherit'],
    env: { ...process.env, DSCIP_TOKEN: pools.agents.token },
  });
}
await pools.agents.waitForAgents(2, AbortSignal.timeout(60_000));

const runs = [];
for (const model of models) {
  for (let seed = 0; seed < Number(values.seeds); seed++) {
    const results = {};
    for (const name of seed % 2 ? ['agents', 'threads'] : ['threads', 'agents']) {
      results[name] = await pools[name].solve(model, { seed });
    }
    const { threads, agents } = results;
    const apart = Math.abs(threads.objective - agents.objective) / Math.max(1, Math.abs(threads.objective));
    if (threads.status !== 'optimal' || agents.status !== 'optimal' || apart > 1e-6) {
      throw new Error(`${model}: ${threads.status} ${threads.objective} against ${agents.status} ${agents.objective}`);
    }
    console.error(`${basename(model)}, seed ${seed}: ${threads.seconds.toFixed(2)} s, ${agents.seconds.toFixed(2)} s`);
    runs.push({ model, threads: threads.seconds, agents: agents.seconds });
  }
}
await Promise.all([pools.threads.close(), pools.agents.close()]);

function row(model, some) {
  const mean = (name) => Math.exp(some.reduce((sum, run) => sum + Math.log(run[name]), 0) / some.length);
  const [threads, agents] = [mean('threads'), mean('agents')];
  const round = (value) => Number(value.toFixed(2));
  return { model, 'two threads, s': round(threads), 'two agents, s': round(agents), ratio: round(agents / threads) };
}

const runsOf = (model) => runs.filter((run) => run.model === model);
console.table([...models.map((model) => row(basename(model), runsOf(model))), row('geometric mean', runs)]);
