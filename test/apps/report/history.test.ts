import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../../src/apps/bench/statistics.js';
import type { ReportData } from '../../../src/apps/report/data.js';
import { History } from '../../../src/apps/report/history.js';
import { longJob, type Job } from './traces.js';

function condense({ events, result }: Job): ReportData {
  const history = new History();
  for (const event of events) history.add(event);
  return history.finish('title', result);
}

describe('the history of a job', () => {
  it('keeps every task and every busy second, however much it merges', () => {
    const sizes = fc.record({ workers: fc.integer({ min: 1, max: 12 }), tasks: fc.integer({ min: 1, max: 2000 }) });
    const property = fc.property(sizes, (size) => {
      const { timelines } = condense(longJob(size));
      expect(timelines.flat().length).toBeLessThanOrEqual(3000);
      for (const lane of timelines) {
        expect(sum(lane.map(({ tasks }) => tasks))).toBe(size.tasks + 1);
        expect(sum(lane.map(({ busy }) => busy))).toBeCloseTo(7, 6);
        expect(lane[0]).toMatchObject({ kind: 'root', from: 0, to: 1, tasks: 1 });
        expect(lane.every(({ from }, index) => from >= (lane[index - 1]?.to ?? 0))).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('starts a task that was sent ahead when the one before it ends, and ends the last with the job', () => {
    const task = { worker: 0, kind: 'nodes', label: '' } as const;
    const { timelines } = condense({
      events: [
        { type: 'task-started', ...task, task: 1, seconds: 1 },
        { type: 'task-started', ...task, task: 2, seconds: 2 },
        { type: 'task-ended', worker: 0, task: 1, seconds: 3 },
      ],
      result: longJob().result,
    });
    expect(timelines[0]).toMatchObject([
      { from: 1, to: 3 },
      { from: 3, to: 10 },
    ]);
  });

  it('gives a record the delay to its last worker, even if one applied it before the coordinator knew', () => {
    const { records } = condense({
      events: [
        { type: 'record-applied', worker: 1, objective: 7, queued: 0.001, applied: 0.5, seconds: 1 },
        { type: 'record', worker: 0, objective: 7, seconds: 1 },
        { type: 'record-applied', worker: 2, objective: 7, queued: 0.002, applied: 0.1, seconds: 2 },
      ],
      result: longJob().result,
    });
    expect(records).toEqual([
      { seconds: 1, objective: 7, worker: 0, spread: { workers: 2, queued: 0.002, applied: 0.5 } },
    ]);
  });

  it('keeps the first and the best record, and the final bound, of a long job', () => {
    const { records, recordCount, bounds } = condense(longJob({ tasks: 5000, records: 5000 }));
    expect([records.length, recordCount, records[0]?.objective, records.at(-1)?.objective]).toEqual([
      300, 5000, 5099, 100,
    ]);
    expect(bounds.length).toBeLessThanOrEqual(1000);
    expect(bounds.at(-1)).toEqual([10, 100]);
  });
});
