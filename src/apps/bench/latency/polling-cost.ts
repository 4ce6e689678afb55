import { spawn, type ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { loadModel, type ModelBytes } from '../../../model/input/source.js';
import type { SolveOptions } from '../../../api/library/types.js';
import { packagePath } from '../../../core/package-path.js';
import { mean, sum } from '../statistics.js';
import type { Workload } from './measure.js';
import { nextMessage } from './next-message.js';
import type { Poll, PollingCost } from './types.js';

export interface PollingRun {
  model: ModelBytes;
  parameters: SolveOptions['parameters'];
}

const PARAMETERS: Record<Poll, PollingRun['parameters']> = {
  all: {},
  events: { 'dscip/poll': 'events', 'propagating/dscip/freq': -1 },
};
const ROLE = 'a solver of the polling measurement';

function startOnFirstCore(): ChildProcess {
  const core = /^Cpus_allowed_list:\s*(\d+)/m.exec(readFileSync('/proc/self/status', 'latin1'))?.[1] ?? '0';
  return spawn('taskset', ['--cpu-list', core, process.execPath, packagePath('dist', 'polling-run.js')], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    serialization: 'advanced',
  });
}

function processorTime(solver: ChildProcess, model: ModelBytes, poll: Poll): Promise<number> {
  solver.send({ model, parameters: PARAMETERS[poll] } satisfies PollingRun);
  return nextMessage<number>(solver, ROLE);
}

/** Each solver takes each way of polling once, which cancels any difference between the two processes. */
async function extraTime([one, other]: [ChildProcess, ChildProcess], model: ModelBytes): Promise<number> {
  const pair = (all: ChildProcess, events: ChildProcess): Promise<[number, number]> =>
    Promise.all([processorTime(all, model, 'all'), processorTime(events, model, 'events')]);
  const [first, second] = [await pair(one, other), await pair(other, one)];
  return (first[0] + second[0]) / (first[1] + second[1]) - 1;
}

/**
 * One worker gets no foreign records, so it takes the same steps under both ways of polling, and the difference in
 * processor time is the cost of the polls. The two solves of a pair share one core at the same time, so that the host's
 * changing speed hits them alike. Null if there was time for fewer than two models.
 */
export async function measurePollingCost({ models, seconds, log }: Workload): Promise<PollingCost | null> {
  const solvers: [ChildProcess, ChildProcess] = [startOnFirstCore(), startOnFirstCore()];
  const extras: number[] = [];
  const measure = async (): Promise<void> => {
    await Promise.all(solvers.map((solver) => nextMessage(solver, ROLE)));
    for (let round = 0; ; round++) {
      extras.push(await extraTime(solvers, await loadModel(models(round))));
      log(`cost of polling: ${extras.length} models`);
    }
  };
  let timer: NodeJS.Timeout | undefined;
  try {
    await Promise.race([measure(), new Promise((resolve) => (timer = setTimeout(resolve, 1000 * seconds)))]);
  } finally {
    clearTimeout(timer);
    for (const solver of solvers) solver.kill('SIGKILL');
  }
  if (extras.length < 2) return null;
  const average = mean(extras);
  const variance = sum(extras.map((extra) => (extra - average) ** 2)) / (extras.length - 1);
  return { pairs: 2 * extras.length, mean: average, standardError: Math.sqrt(variance / extras.length) };
}
