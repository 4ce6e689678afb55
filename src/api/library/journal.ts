import type { Coordinator } from '../../search/coordinator/coordinator.js';
import type { CoordinatorEvent, WorkerId } from '../../search/coordinator/output.js';
import type { SearchState } from '../../search/coordinator/search-state.js';
import type { Shortlist } from '../../search/coordinator/shortlist.js';
import { now } from '../../core/clock.js';
import { finiteOrNull, relativeGap } from '../../core/numbers.js';
import { Log } from './log.js';
import { namedValues } from './named-values.js';
import type { JobRequest } from './request.js';
import type { Candidate, Progress, Result, Status, TraceEvent, WorkerSummary } from './types.js';

const MOST_WARNINGS = 100;

type Timeless<Event> = Event extends unknown ? Omit<Event, 'seconds'> : never;

interface Tally extends WorkerSummary {
  index: number;
  present: boolean;
  working: boolean;
  /** Its count includes a node that it has only begun. */
  inNode: boolean;
}

/** What a job has done so far, in the user's terms: the model's own sense and names, and seconds. */
export class Journal {
  private readonly tallies = new Map<WorkerId, Tally>();
  private readonly warnings: Set<string>;
  private tracedBound: number | null = null;
  nodes: number;
  readonly log: Log | null;

  /** `startedAt` is null while the job's clock stands still. Only a screened job has a `shortlist`. */
  constructor(
    private readonly request: JobRequest,
    private readonly search: () => Coordinator,
    private readonly shortlist: Shortlist | null,
    public startedAt: number | null,
  ) {
    this.warnings = new Set(request.warnings);
    this.nodes = request.resume?.nodes ?? 0;
    this.log = request.options.onLog === undefined ? null : new Log(request.options.onLog);
  }

  get seconds(): number {
    return this.startedAt === null ? 0 : (now() - this.startedAt) / 1000;
  }

  get best(): SearchState['incumbent'] {
    if (this.shortlist === null) return this.search().records.incumbent;
    const [first] = this.shortlist.entries;
    return first ? { solution: first.solution, names: first.names } : null;
  }

  /** The nodes that this run has finished. */
  get solvedNodes(): number {
    const begun = [...this.tallies.values()].filter(({ inNode }) => inNode).length;
    return this.nodes - (this.request.resume?.nodes ?? 0) - begun;
  }

  /** So that a result at the node limit counts what the limit counts. */
  dropBegunNodes(): void {
    for (const tally of this.tallies.values()) {
      tally.nodes -= Number(tally.inNode);
      this.nodes -= Number(tally.inNode);
      tally.inNode = false;
    }
  }

  arrive(worker: WorkerId, host: string): void {
    const fresh = {
      host,
      solver: [],
      tasks: 0,
      nodes: 0,
      busy: 0,
      records: 0,
      index: this.tallies.size,
      working: false,
      inNode: false,
    };
    this.tallies.set(worker, { ...(this.tallies.get(worker) ?? fresh), present: true });
  }

  depart(worker: WorkerId): void {
    this.tally(worker).present = false;
  }

  warn(text: string): void {
    if (this.warnings.size < MOST_WARNINGS) this.warnings.add(text);
    else this.warnings.add('there were more warnings than these');
  }

  note(event: CoordinatorEvent): void {
    if (event.type === 'warning') return this.warn(event.text);
    if (event.type === 'incumbent') return this.tellIncumbent();
    if (event.type === 'note') return this.log?.note(this.seconds, event.text);
    if (!('worker' in event)) return;
    const tally = this.tally(event.worker);
    const worker = tally.index;
    switch (event.type) {
      case 'nodes':
        tally.nodes += event.count;
        this.nodes += event.count;
        tally.inNode ||= event.count > 0;
        return;
      case 'task-started':
        tally.tasks++;
        if (!tally.solver.includes(event.engine)) tally.solver.push(event.engine);
        tally.working = true;
        return this.trace({ type: event.type, worker, task: event.task, kind: event.kind, label: event.label });
      case 'task-ended':
        tally.busy += event.busy / 1000;
        tally.working = tally.inNode = false;
        return this.trace({ type: 'task-ended', worker, task: event.task });
      case 'tree-shared':
        return this.trace({ type: 'tree-shared', worker });
      case 'record':
        tally.records++;
        return this.trace({ type: 'record', worker, objective: this.ownSense(event.value)! });
      case 'applied': {
        const { value, foundAt, queuedAt, appliedAt } = event.report;
        const [queued, applied] = [(queuedAt - foundAt) / 1000, (appliedAt - foundAt) / 1000];
        return this.trace({ type: 'record-applied', worker, objective: this.ownSense(value)!, queued, applied });
      }
      case 'unfit':
        return this.warn(`a worker on ${tally.host} takes no part: ${event.message}`);
    }
  }

  tellProgress(): void {
    const { onProgress, onTrace } = this.request.options;
    if (onProgress === undefined && onTrace === undefined && this.log === null) return;
    const search = this.search();
    const record = this.shortlist === null ? search.records.record : (this.best?.solution.value ?? Infinity);
    const bound = Math.min(search.bound(), record);
    this.traceBound(this.ownSense(bound));
    const hosts = new Map<string, Progress['hosts'][number]>();
    const total = { workers: 0, busy: 0 };
    for (const { host, present, working } of this.tallies.values()) {
      if (!present) continue;
      if (!hosts.has(host)) hosts.set(host, { host, workers: 0, busy: 0 });
      for (const count of [total, hosts.get(host)!]) {
        count.workers++;
        count.busy += Number(working);
      }
    }
    const progress = {
      seconds: this.seconds,
      objective: this.ownSense(record),
      bound: this.ownSense(bound),
      gap: finiteOrNull(relativeGap(record, bound)),
      nodes: this.nodes,
      ...total,
      hosts: [...hosts.values()],
    };
    this.log?.progress(progress);
    onProgress?.(progress);
  }

  result(status: Status): Result {
    const search = this.search();
    if (this.request.options.deterministic && ['time-limit', 'memory-limit', 'interrupted'].includes(status)) {
      this.warn(`the result is not deterministic: ${status} ended the search at a point that depends on the host`);
    }
    const unbounded = status === 'unbounded' || status === 'infeasible-or-unbounded';
    const incumbent = unbounded ? null : this.best;
    const value = incumbent === null ? Infinity : (search.records.sense ?? 1) * incumbent.solution.objective;
    const bound = status === 'optimal' ? value : unbounded ? -Infinity : Math.min(search.bound(), value);
    return {
      status,
      objective: this.ownSense(value),
      bound: this.ownSense(bound),
      gap: finiteOrNull(relativeGap(value, bound)),
      seconds: this.seconds,
      nodes: this.nodes,
      values: incumbent && this.valuesOf(incumbent),
      warnings: [...this.warnings],
      workers: [...this.tallies.values()].map(({ host, solver, tasks, nodes, busy, records }) => ({
        host,
        solver,
        tasks,
        nodes,
        busy,
        records,
      })),
      ...(this.request.options.solutions !== undefined && { solutions: this.solutionsFrom(incumbent) }),
    };
  }

  traceBound(bound: number | null): void {
    if (bound !== null && bound !== this.tracedBound) this.trace({ type: 'bound', bound });
    this.tracedBound = bound;
  }

  private tally(worker: WorkerId): Tally {
    return this.tallies.get(worker)!;
  }

  private ownSense(value: number): number | null {
    return finiteOrNull((this.search().records.sense ?? 1) * value);
  }

  private trace(event: Timeless<TraceEvent>): void {
    this.request.options.onTrace?.({ seconds: this.seconds, ...event });
  }

  private tellIncumbent(): void {
    const incumbent = this.best;
    const { onIncumbent } = this.request.options;
    if (incumbent === null || onIncumbent === undefined) return;
    onIncumbent({ seconds: this.seconds, objective: incumbent.solution.objective, values: this.valuesOf(incumbent) });
  }

  private solutionsFrom(best: SearchState['incumbent']): Candidate[] {
    const entries = best === null ? [] : (this.shortlist?.entries ?? [best]);
    return entries.map((entry) => ({ objective: entry.solution.objective, values: this.valuesOf(entry) }));
  }

  private valuesOf({ solution, names }: NonNullable<SearchState['incumbent']>): Record<string, number> {
    return namedValues(this.request.models[solution.model]!, names, solution.values);
  }
}
