/** Carries out plans with the build under test, whose folder is the argument, and reports all that it saw. */
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Library from '../../src/entry/index.js';
import { serve } from './child.js';
import type { Observation } from './judge.js';
import type { Plan } from './plan.js';

export interface Order extends Plan {
  text: string;
  /** The model of a competing job. */
  rivalText?: string;
}

export interface Findings {
  observations: Observation[];
  /** Of this process, without its children. */
  processorMs: number;
}

const library = import(pathToFileURL(join(process.argv[2]!, 'index.js')).href) as Promise<typeof Library>;

/** The solver processes that this process started, and no others. */
const children = new Set<ChildProcess>();
subscribe('child_process', (message) => {
  const child = (message as { process: ChildProcess }).process;
  children.add(child.once('exit', () => children.delete(child)));
});

let current: { key: string; pool: Library.Pool } | null = null;

/** One pool at a time is enough, since the library keeps a closed pool's threads warm for the next. */
async function poolFor(options: Plan['pool']): Promise<Library.Pool> {
  const key = JSON.stringify(options);
  if (current?.key !== key) {
    await current?.pool.close();
    current = { key, pool: await (await library).createPool(options) };
  }
  return current.pool;
}

async function observe(
  pool: Library.Pool,
  role: Observation['role'],
  text: string,
  options: Library.SolveOptions,
  interference?: { after: number; act(seen: Observation): void },
): Promise<Observation> {
  const seen: Observation = {
    role,
    incumbents: [],
    bounds: [],
    aborted: false,
    killed: false,
    sharedTree: false,
    movedNodes: false,
  };
  let events = 0;
  const onTrace = (event: Library.TraceEvent): void => {
    if (event.type === 'bound') seen.bounds.push(event.bound);
    seen.sharedTree ||= event.type === 'tree-shared';
    seen.movedNodes ||= event.type === 'task-started' && event.kind === 'nodes';
    if (++events === interference?.after) interference.act(seen);
  };
  const onIncumbent = (incumbent: Library.Incumbent): void => void seen.incumbents.push(incumbent);
  const onProgress = ({ bound }: Library.Progress): void => void (bound !== null && seen.bounds.push(bound));
  try {
    seen.result = await pool.solve({ text, format: 'lp' }, { ...options, onTrace, onIncumbent, onProgress });
  } catch (error) {
    seen.error = String(error);
  }
  return seen;
}

type Scenario = (pool: Library.Pool, order: Order, after: number) => Promise<Observation[]>;

const resume: Scenario = async (pool, { text, options }, after) => {
  // The bundle's folder is removed at the end, also after a crash of this process.
  const folder = mkdtempSync(fileURLToPath(new URL('checkpoint-', import.meta.url)));
  const checkpoint = join(folder, 'job.ckpt');
  const stop = new AbortController();
  const act = (seen: Observation): void => {
    seen.aborted = true;
    stop.abort();
  };
  try {
    const first = await observe(pool, 'job', text, { ...options, checkpoint, signal: stop.signal }, { after, act });
    if (!existsSync(checkpoint)) return [first];
    return [first, await observe(pool, 'resumed', text, { ...options, start: undefined, resume: checkpoint })];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};

const rival: Scenario = async (pool, { text, rivalText, options }, after) => {
  const rivals: Promise<Observation>[] = [];
  const act = (): void => void rivals.push(observe(pool, 'rival', rivalText!, { ...options, cutoff: undefined }));
  return [await observe(pool, 'job', text, options, { after, act }), ...(await Promise.all(rivals))];
};

const kill: Scenario = async (pool, { text, options }, after) => {
  const act = (seen: Observation): void => {
    for (const child of children) seen.killed = child.kill('SIGKILL') || seen.killed;
  };
  const seen = await observe(pool, 'job', text, options, { after, act });
  // A job can end before the pool has noticed, and the next one must not be blamed for the loss.
  if (seen.killed && !seen.result?.warnings.some((warning) => /lost|crash/.test(warning))) current!.key = 'spent';
  return [seen];
};

const alone: Scenario = async (pool, { text, options }) => [await observe(pool, 'job', text, options)];

serve(async (order: Order): Promise<Findings> => {
  const before = process.cpuUsage();
  const scenario = order.event ? { resume, rival, kill }[order.event.type] : alone;
  const observations = await scenario(await poolFor(order.pool), order, order.event?.after ?? 0);
  const { user, system } = process.cpuUsage(before);
  return { observations, processorMs: (user + system) / 1000 };
});
