import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Pool } from '../../../api/library/pool.js';
import type { WorkerSummary } from '../../../api/library/types.js';
import { InputError, messageOf } from '../../../core/errors.js';
import { flowModel } from '../../tsp/flow-model.js';
import { randomInstance } from '../../tsp/instance.js';
import { splitOnShortestEdges } from '../../tsp/split.js';
import { sameLength, tourOf } from '../../tsp/tour.js';
import { writeWhole } from '../../../core/write-file.js';
import { describeMachine, readResults } from '../results-file.js';
import { sum } from '../statistics.js';
import { drawSpeedUps } from './chart.js';
import { gridsOf, isRunOf } from './grid.js';
import { formatCsv, formatGrid } from './tables.js';
import { labelOf, resultsSchema, type Column, type Design, type Run, type SweepResults } from './types.js';

export interface SweepOptions {
  cities: number[];
  instances: number;
  /** The seed of the first instance. The others count up from it. */
  seed: number;
  /** The values of K. */
  split: number[];
  /** The values of K to repeat without exchanging records. */
  recordsOff: number[];
  timeLimit?: number;
  /** A folder. */
  output: string;
  log: (line: string) => void;
}

interface Planned {
  cities: number;
  seed: number;
  column: Column;
}

/** The paper's study, with the runs that its folder holds so far. */
export class Sweep {
  private readonly design: Design;

  private constructor(
    private readonly options: SweepOptions,
    readonly results: SweepResults,
  ) {
    const { cities, instances, seed, split, recordsOff } = options;
    const columns = [
      ...split.map((count) => ({ split: count, share: true })),
      ...recordsOff.map((count) => ({ split: count, share: false })),
      { split: null, share: true },
    ];
    this.design = { cities, seeds: Array.from({ length: instances }, (_, index) => seed + index), columns };
  }

  /** Fails for bad options or an unusable folder before anything is solved. */
  static async open(options: SweepOptions): Promise<Sweep> {
    const { cities, split, recordsOff, output } = options;
    splitOnShortestEdges(randomInstance(Math.min(...cities), options.seed), Math.max(...split, ...recordsOff));
    await mkdir(output, { recursive: true }).catch((error: unknown) => {
      throw new InputError(`cannot make the folder ${output}: ${messageOf(error)}`);
    });
    const stored = await readResults(join(output, 'sweep.json'), resultsSchema);
    const sweep = new Sweep(options, stored ?? { version: 1, machine: describeMachine(), runs: [] });
    await sweep.saveRuns();
    return sweep;
  }

  /** All columns take one instance before the next, so that a drift in the machine's speed hits them alike. */
  get missing(): Planned[] {
    const { cities: sizes, seeds, columns } = this.design;
    const stands = ({ status, timeLimit }: Run): boolean =>
      status === 'optimal' || (timeLimit ?? 0) >= (this.options.timeLimit ?? Infinity);
    return sizes
      .flatMap((cities) => seeds.flatMap((seed) => columns.map((column) => ({ cities, seed, column }))))
      .filter(
        ({ cities, seed, column }) =>
          !this.results.runs.some((run) => isRunOf(run, cities, seed, column) && stands(run)),
      );
  }

  /** Solves what is missing, until done or aborted. */
  async run(pool: Pool, signal: AbortSignal): Promise<void> {
    const { design, missing, results, options } = this;
    const total = design.cities.length * design.seeds.length * design.columns.length;
    for (const [index, { cities, seed, column }] of missing.entries()) {
      const run = await this.measure(pool, { cities, seed, column }, signal);
      if (!run) return;
      this.checkAgreement(run);
      results.runs = [...results.runs.filter((old) => !isRunOf(old, cities, seed, column)), run];
      await this.saveRuns();
      const count = `${total - missing.length + index + 1}/${total}`;
      options.log(`[${count}] ${describe(run)}: ${run.status} after ${run.seconds.toFixed(1)} s`);
    }
  }

  /** Writes a chart for each number of cities that has a full row, and returns the tables. */
  async present(): Promise<string> {
    const grids = gridsOf(this.design, this.results.runs);
    for (const grid of grids.filter(({ complete }) => complete.length > 0)) {
      await writeWhole(join(this.options.output, `speed-up-${grid.cities}.svg`), drawSpeedUps(grid));
    }
    return grids.map(formatGrid).join('\n');
  }

  private async measure(pool: Pool, { cities, seed, column }: Planned, signal: AbortSignal): Promise<Run | null> {
    const { timeLimit } = this.options;
    const instance = randomInstance(cities, seed);
    const method = column.split === null ? {} : splitOnShortestEdges(instance, column.split);
    const result = await pool.solve(flowModel(instance), { ...method, share: column.share, timeLimit, signal });
    const { status, objective, seconds, nodes } = result;
    if (status === 'interrupted') return null;
    if (status !== 'optimal' && status !== 'time-limit') {
      throw new Error(`${describe({ cities, seed, ...column })} ended with the status ${status}`);
    }
    tourOf(instance, result);
    const setting = { cities, seed, ...column, timeLimit: timeLimit ?? null, workers: pool.workers.length };
    return { ...setting, status, objective, seconds, nodes, hosts: byHost(result.workers) };
  }

  private checkAgreement(run: Run): void {
    const proven = (other: Run): boolean =>
      other.status === 'optimal' && other.cities === run.cities && other.seed === run.seed;
    const other = this.results.runs.find(proven);
    if (!other || !proven(run) || sameLength(other.objective ?? NaN, run.objective ?? NaN)) return;
    throw new Error(
      `${describe(run)} gave the optimum ${run.objective}, but ${labelOf(other)} gave ${other.objective}`,
    );
  }

  private async saveRuns(): Promise<void> {
    const { output } = this.options;
    await writeWhole(join(output, 'sweep.json'), `${JSON.stringify(this.results, null, 2)}\n`);
    await writeWhole(join(output, 'sweep.csv'), formatCsv(this.results.runs));
  }
}

function describe(run: Column & { cities: number; seed: number }): string {
  return `${run.cities} cities, seed ${run.seed}, ${labelOf(run)}`;
}

function byHost(workers: WorkerSummary[]): Run['hosts'] {
  return [...new Set(workers.map(({ host }) => host))].map((host) => {
    const own = workers.filter((worker) => worker.host === host);
    return { host, tasks: sum(own.map(({ tasks }) => tasks)), busy: sum(own.map(({ busy }) => busy)) };
  });
}
