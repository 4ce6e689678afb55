import type { Rows, SearchStanding, Solver } from '../addon/types.js';
import type { OriginalModel } from '../scip/original-model.js';
import { configure } from '../scip/parameters.js';
import { ScipSearch } from '../scip/search.js';
import type { Session } from '../worker/session.js';
import type { Feasibility } from './deletion-filter.js';
import { constraintsOf, type ModelParts, type Part } from './parts.js';

/** A test that lifts an integer variable's bound may never end. It gets so many nodes, unless other proofs were long. */
const OPEN_ENDED = 5000;

/** Thrown through a test when its task is stopped. */
export class Stopped extends Error {}

/** Looks for any solution, within a number of nodes. Nobody hears of what it finds. */
class Probe extends ScipSearch {
  found = false;
  budget = Infinity;

  override record(): void {
    this.found = true;
  }
  override solution(): void {}
  override progress({ nodes }: SearchStanding): void {
    if (nodes >= this.budget) this.stop();
  }
}

/** Tells whether some parts of a model can be met together. */
export class FeasibilityTest {
  /** The nodes that one test may take. */
  budget = Infinity;
  /** The most that a proof of infeasibility has taken. */
  longestProof = 0;
  private scratch: Solver | undefined;

  constructor(
    private readonly session: Session,
    private readonly task: number,
    private model: OriginalModel,
    private readonly parts: ModelParts,
  ) {}

  run(kept: Part[]): Feasibility {
    const { lower, upper } = this.parts.boundsUnder(kept);
    if (this.parts.hasEmptyRange({ lower, upper })) return 'infeasible';
    const constraints = constraintsOf(kept);
    if (constraints.length === 0) return 'feasible';
    const { rows } = this.parts;
    const solver =
      rows === null ? this.relaxed(constraints, lower, upper) : this.rewritten(rows, constraints, lower, upper);
    // Its own search is outside the budget, and takes minutes among integer variables without bounds.
    solver.set('separating/rapidlearning/freq', '-1');

    const { session, task } = this;
    const probe = new Probe(session, solver, this.model);
    const openEnded = this.parts.freesInteger({ lower, upper }, constraints);
    probe.budget = Math.min(this.budget, openEnded ? Math.max(OPEN_ENDED, 10 * this.longestProof) : Infinity);
    probe.begin(task, 0);
    const options = { ...session.searchOptions(task), limit: Infinity, share: false, progressNodes: probe.budget };
    const { outcome, nodes } = solver.solve(session.thread.inbox, options, probe)!;
    if (session.mustStop(task)) throw new Stopped();
    if (probe.found) return 'feasible';
    if (outcome !== 'closed') return 'undecided';
    this.longestProof = Math.max(this.longestProof, nodes);
    return 'infeasible';
  }

  free(): void {
    this.scratch?.free();
  }

  /** Any model: it is read again, and loses what is not kept. */
  private relaxed(constraints: number[], lower: Float64Array, upper: Float64Array): Solver {
    this.model = this.session.read(0, null);
    const kept = new Uint8Array(this.parts.outline.names.length);
    for (const constraint of constraints) kept[constraint] = 1;
    this.model.solver.relax(kept, lower, upper);
    this.model.solver.dropObjective();
    return this.model.solver;
  }

  /** A linear model: what is kept is written as an LP file, so that a test of a few rows is quick in any model. */
  private rewritten(rows: Rows, constraints: number[], lower: Float64Array, upper: Float64Array): Solver {
    const variables = new Set(constraints.flatMap((constraint) => [...this.parts.variablesOf(constraint)]));
    const lines = ['Minimize', '0 zero', 'Subject To'];
    for (const row of constraints) {
      let sum = '0 zero';
      for (let at = rows.starts[row]!; at < rows.starts[row + 1]!; at++) {
        sum += `\n${rows.values[at]! < 0 ? '-' : '+'} ${Math.abs(rows.values[at]!)} x${rows.columns[at]}`;
      }
      const [least, most] = [rows.lower[row]!, rows.upper[row]!];
      if (least === most) lines.push(`${sum} = ${least}`);
      if (least !== most && least > -Infinity) lines.push(`${sum} >= ${least}`);
      if (least !== most && most < Infinity) lines.push(`${sum} <= ${most}`);
    }
    lines.push('Bounds');
    for (const variable of variables) lines.push(`${lower[variable]} <= x${variable} <= ${upper[variable]}`);
    lines.push('General');
    for (const variable of variables) if (this.parts.columns.integer[variable]) lines.push(`x${variable}`);

    const solver = (this.scratch ??= new this.session.thread.addon.Solver('model'));
    solver.clear();
    configure(solver, this.session.spec, null);
    solver.read(Buffer.from(`${lines.join('\n')}\nEnd\n`), 'lp');
    return solver;
  }
}
