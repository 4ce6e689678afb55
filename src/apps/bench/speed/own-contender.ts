import { resolve } from 'node:path';
import type { Result } from '../../../api/library/types.js';
import { packagePath } from '../../../core/package-path.js';
import { Activity } from '../../report/activity.js';
import { sum } from '../statistics.js';
import { printedEvents } from './printed-events.js';
import { lastLine } from './process.js';
import type { Answer, Contender, Request } from './types.js';

export interface OwnSettings {
  flags?: string[];
  environment?: Record<string, string>;
  oneThread?: boolean;
}

/** `dscip solve` itself, so that the time is what a user waits. */
export function ownContender({ flags = [], environment, oneThread }: OwnSettings): Contender {
  return {
    oneThread,
    environment: { ...environment, DSCIP_PRINT_TRACE: '1' },
    command: ({ path, threads, seed, timeLimit }) => [
      process.execPath,
      packagePath('dist', 'cli.js'),
      ...['solve', resolve(path), '--json', '--quiet'],
      ...['--threads', threads, '--seed', seed, '--time-limit', timeLimit].map(String),
      ...flags,
    ],
    parse,
  };
}

function parse(output: string, { threads }: Request): Partial<Answer> {
  const { status, objective, bound, nodes, seconds, workers } = JSON.parse(lastLine(output)) as Result;
  const events = printedEvents(output);
  const records = events.filter(({ type }) => type === 'record');
  const sharedAt = events.find(({ type }) => type === 'tree-shared')?.seconds ?? Infinity;
  let busyInTree = 0;
  const activity = new Activity(({ from, to }) => (busyInTree += Math.max(0, to - Math.max(from, sharedAt))));
  for (const event of events) activity.add(event);
  activity.finish(seconds);

  const idleShare = (busy: number, period: number): number => Math.max(0, 1 - busy / (threads * period));
  return {
    ...{ status, objective, bound, nodes },
    firstSeconds: records[0]?.seconds,
    bestSeconds: records.at(-1)?.seconds,
    idle: idleShare(sum(workers.map(({ busy }) => busy)), seconds),
    idleInTree: sharedAt < seconds ? idleShare(busyInTree, seconds - sharedAt) : null,
  };
}
