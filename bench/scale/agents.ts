// Agents with real connections and simulated workers, for bench/scale.js. A worker holds its task for ever, reports
// progress as often as a real one, and finds a record when the benchmark says so.
import { Roster } from '../../src/cluster/agent/roster.js';
import { serveCoordinator } from '../../src/cluster/agent/serve-coordinator.js';
import type { LinkListener, WorkerLink } from '../../src/cluster/link/worker-link.js';
import type { Command } from '../../src/core/messages/commands.js';
import { parseAddress } from '../../src/cluster/network/address.js';
import { deriveKey } from '../../src/cluster/network/tls.js';
import { now } from '../../src/core/clock.js';

const PROGRESS_EVERY_MS = 200;
const NAMES = Array.from({ length: 100 }, (_, index) => `x${index}`);

const [address = '', agents, workersEach] = process.argv.slice(2);
const workers: SimulatedWorker[] = [];
let busy = 0;
let awaited = 0;

class SimulatedWorker implements WorkerLink {
  readonly host = 'simulated';
  #listener!: LinkListener;
  #job = 0;
  #limit = Infinity;
  #named = false;
  #progress: NodeJS.Timeout | undefined;

  listen(listener: LinkListener): void {
    this.#listener = listener;
  }

  send(command: Command): void {
    const { job } = command;
    if (command.type === 'solve') {
      this.#work(job, command.task);
    } else if (command.type === 'record' && command.value < this.#limit) {
      this.#limit = command.value;
      if (--awaited === 0) process.send?.(now() - command.foundAt);
    } else if (command.type === 'close') {
      clearInterval(this.#progress);
      this.#listener.report({ type: 'left', job });
    }
  }

  find(value: number): void {
    const job = this.#job;
    this.#limit = value;
    this.#listener.report({ type: 'record', job, value, foundAt: now() });
    if (!this.#named) this.#listener.report({ type: 'names', job, model: 0, names: NAMES });
    this.#named = true;
    const values = new Float64Array(NAMES.length).fill(value / NAMES.length);
    this.#listener.report({ type: 'incumbent', job, solution: { model: 0, value, objective: value, values } });
  }

  #work(job: number, task: number): void {
    this.#job = job;
    this.#listener.report({ type: 'loaded', job, model: 0, sense: 1, warnings: [] });
    let nodes = 0;
    const report = (): void => {
      const standing = { bound: 0, limit: this.#limit, nodes: ++nodes, busy: nodes * PROGRESS_EVERY_MS };
      this.#listener.report({ type: 'progress', job, task, open: nodes, done: 0, ...standing });
    };
    // Real workers do not report in step.
    setTimeout(() => (this.#progress = setInterval(report, PROGRESS_EVERY_MS)), PROGRESS_EVERY_MS * Math.random());
    if (++busy === workers.length) process.send?.('busy');
  }
}

process.on('disconnect', () => process.exit());
process.on('message', (value: number) => {
  awaited = workers.length - 1;
  workers[value % workers.length]!.find(value);
});

const key = await deriveKey(process.env.DSCIP_TOKEN ?? '');
await Promise.all(
  Array.from({ length: Number(agents) }, (_, index) => {
    const roster = new Roster();
    for (let count = 0; count < Number(workersEach); count++) {
      const worker = new SimulatedWorker();
      workers.push(worker);
      roster.add(worker);
    }
    return serveCoordinator(roster, {
      address: parseAddress(address),
      key,
      name: `agent-${index}`,
      scip: 'simulated',
      once: true,
      retryForMs: 10_000,
      signal: new AbortController().signal,
      log: () => undefined,
    });
  }),
);
process.exit();
