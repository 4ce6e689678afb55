import type { Pool } from '../../../api/library/pool.js';
import { describeMachine } from '../results-file.js';
import { sum } from '../statistics.js';
import { measureBareRelay } from './bare-relay.js';
import { distributionOf } from './distribution.js';
import { measureDelays, type Workload } from './measure.js';
import { generatedModel, modelsOf } from './models.js';
import { measurePollingCost } from './polling-cost.js';
import { withPool, type Placement } from './pools.js';
import type { LatencyResults, Path, PathResults } from './types.js';

export { drawLatency, formatLatency } from './present.js';

export interface LatencyOptions extends Placement, Omit<Workload, 'models'> {
  paths: Path[];
  pollingCost: boolean;
  /** Models to solve in place of the generated ones. */
  folder: string | undefined;
}

const DELAY_MODEL_SIZE = 6;
/** Short solves leave the machine little time to change speed within a pair. */
const COST_MODEL_SIZE = 3;

export async function benchLatency(options: LatencyOptions): Promise<LatencyResults> {
  const given = options.folder === undefined ? undefined : await modelsOf(options.folder);
  const workloadOf = (size: number): Workload => ({
    ...options,
    models: given ?? ((round) => generatedModel(round, size)),
  });
  const workload = workloadOf(DELAY_MODEL_SIZE);
  const paths: PathResults[] = [];
  for (const path of options.paths)
    paths.push(await withPool(path, options, (pool) => measurePath(pool, path, workload)));
  const pollingCost = options.pollingCost ? await measurePollingCost(workloadOf(COST_MODEL_SIZE)) : null;
  return { version: 1, machine: describeMachine(), paths, pollingCost };
}

async function measurePath(pool: Pool, path: Path, workload: Workload): Promise<PathResults> {
  let clockError = 0;
  const log = (line: string): void => {
    clockError = Math.max(clockError, clockErrorOf(pool));
    workload.log(line);
  };
  const measure = (): ReturnType<typeof measureDelays> => measureDelays(pool, path, { ...workload, log });
  const { result, delays: bare } =
    path === 'processes' ? await measureBareRelay(measure) : { result: await measure(), delays: null };
  const { all, events } = result.delays;
  return {
    path,
    solves: result.solves,
    clockError,
    queued: distributionOf([...all, ...events].map(({ queued }) => queued)),
    applied: {
      all: distributionOf(all.map(({ applied }) => applied)),
      events: distributionOf(events.map(({ applied }) => applied)),
    },
    bareRelay: bare && distributionOf(bare),
  };
}

/** A delay spans two agents' clocks. */
function clockErrorOf(pool: Pool): number {
  const errors = pool.agents.map(({ clockError }) => clockError);
  return sum(errors.sort((a, b) => b - a).slice(0, 2));
}
