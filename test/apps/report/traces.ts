import type { Result, TraceEvent } from '../../../src/api/library/types.js';

export interface Job {
  events: TraceEvent[];
  result: Result;
}

/** A made-up job: a race for one second, then `tasks` short tasks per worker, each followed by a pause half as long. */
export function longJob({ workers = 2, tasks = 20, records = 5, host = 'alpha', label = 'default' } = {}): Job {
  const events: TraceEvent[] = [{ type: 'tree-shared', worker: 0, seconds: 1 }];
  const period = 9 / tasks;
  let id = 0;
  const run = (worker: number, kind: 'root' | 'nodes', from: number, to: number): void => {
    const task = id++;
    events.push({ type: 'task-started', worker, task, kind, label, seconds: from });
    events.push({ type: 'task-ended', worker, task, seconds: to });
  };
  for (let worker = 0; worker < workers; worker++) {
    run(worker, 'root', 0, 1);
    for (let task = 0; task < tasks; task++) run(worker, 'nodes', 1 + task * period, 1 + (task + 2 / 3) * period);
  }
  for (let step = 0; step < tasks; step++) {
    events.push({ type: 'bound', bound: 50 + 50 * Math.sqrt(step / tasks), seconds: 1 + step * period });
  }
  for (let record = 1; record <= records; record++) {
    const found = { objective: 100 + records - record, seconds: (8 * record) / records };
    events.push({ type: 'record', worker: record % workers, ...found });
    events.push({ type: 'record-applied', worker: (record + 1) % workers, queued: 2e-5, applied: 0.003, ...found });
  }
  return {
    events: events.sort((a, b) => a.seconds - b.seconds),
    result: {
      status: 'optimal',
      objective: 100,
      bound: 100,
      gap: 0,
      seconds: 10,
      nodes: 12345,
      values: { x: 1 },
      warnings: [],
      workers: Array.from({ length: workers }, (_, worker) => ({
        host: `${host}${worker % 2}`,
        tasks: tasks + 1,
        nodes: 100,
        busy: 7,
        records: 2,
      })),
    },
  };
}
