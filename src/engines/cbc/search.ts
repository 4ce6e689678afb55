import type { Outcome } from '../../core/messages/reports.js';
import type { Answer, Problem, SearchStanding } from './addon.js';
import type { CbcProcess, SearchListener } from './cbc-process.js';
import { feasibilityProblem, isImprovingRay, rayProblem } from './rays.js';
import { RESOLUTION, type Translation } from './translation.js';

/** The worker's queue is native and has no way to wake the event loop. */
const POLL_MS = 1;

export interface Headway extends SearchStanding {
  /** The best record that CBC has pruned with. */
  limit: number;
}

/** What a search needs from its worker. Values are in minimisation form. */
export interface Surroundings {
  /** The best value known, or else the cutoff, or else Infinity. */
  record(): number;
  stopped(): boolean;
  /** Publishes a solution if it passes the check against the original model, and gives its record. Otherwise null. */
  offer(values: Float64Array): number | null;
  progress(headway: Headway): void;
}

export interface Ending extends Headway {
  /** `refused`: CBC pruned with a solution that failed the check, so it has proved nothing. */
  outcome: Extract<Outcome, 'closed' | 'unbounded' | 'stopped'> | 'refused';
}

/** One subproblem's way through CBC. */
export class Search {
  private limit = Infinity;
  private standing: SearchStanding = { bound: -Infinity, nodes: 0, open: 0 };

  constructor(
    private readonly cbc: CbcProcess,
    private readonly translation: Translation,
    private readonly options: string[],
    private readonly worker: Surroundings,
  ) {}

  async run(): Promise<Ending> {
    const { problem, empty } = this.translation;
    if (empty) return this.ending('closed');
    if (problem.objective.length === 0) return this.withoutVariables();

    const rays = rayProblem(problem);
    if (rays !== null) {
      const direction = await this.ask(rays);
      if (direction === null) return this.ending('stopped');
      if (direction.best === null) throw new Error('CBC cannot tell whether the model is bounded');
      if (isImprovingRay(rays, direction.best)) {
        const start = await this.ask(feasibilityProblem(problem));
        return this.ending(start === null ? 'stopped' : start.best === null ? 'closed' : 'unbounded');
      }
    }
    return this.optimise();
  }

  /** CBC does not start on such a model. */
  private withoutVariables(): Ending {
    const { rowLower, rowUpper } = this.translation.problem;
    const infeasible = rowLower.some((lower, i) => lower > 0 || rowUpper[i]! < 0);
    return this.ending(infeasible || this.consider(new Float64Array()) ? 'closed' : 'refused');
  }

  private async optimise(): Promise<Ending> {
    this.limit = this.worker.record();
    const answer = await this.ask(this.translation.problem, {
      candidate: (values) => this.consider(values),
      standing: (standing) => {
        this.standing = standing;
        this.worker.progress(this.headway());
      },
    });
    if (answer === null) return this.ending('stopped');
    // CBC may have pruned with its best solution before the candidate got here.
    return this.ending(answer.best === null || this.consider(answer.best) ? 'closed' : 'refused');
  }

  /** Null when the task was stopped. Records count only in the search with a listener, which has the real objective. */
  private async ask(problem: Problem, listener?: SearchListener): Promise<Answer | null> {
    const cutoff = (): number => (listener ? this.translation.cutoffFor(this.limit) : Infinity);
    let sent = cutoff();
    const poll = setInterval(() => {
      if (this.worker.stopped()) return void this.cbc.end();
      if (listener) this.limit = Math.min(this.limit, this.worker.record());
      if (cutoff() < sent) this.cbc.setCutoff((sent = cutoff()));
    }, POLL_MS);
    try {
      const answer = await this.cbc.search(problem, this.options, sent, listener);
      if (answer !== null && answer.ending !== 'exhausted') {
        throw new Error(`CBC gave up on numerical trouble (${answer.ending}): try SCIP on this model`);
      }
      return answer;
    } finally {
      clearInterval(poll);
    }
  }

  /** Whether the limit now covers this solution. */
  private consider(candidate: Float64Array): boolean {
    const { values, value } = this.translation.solutionOf(candidate);
    if (this.limit <= this.translation.recordOf(value + RESOLUTION)) return true;
    const record = this.worker.offer(values);
    if (record !== null) this.limit = Math.min(this.limit, record);
    return record !== null;
  }

  private headway(): Headway {
    const bound = Math.min(this.translation.recordOf(this.standing.bound), this.limit);
    return { ...this.standing, bound, limit: this.limit };
  }

  private ending(outcome: Ending['outcome']): Ending {
    const headway = this.headway();
    if (outcome === 'stopped') return { ...headway, outcome };
    return { ...headway, outcome, open: 0, bound: outcome === 'closed' ? this.limit : -Infinity };
  }
}
