import { createHash } from 'node:crypto';
import type { Ruling } from '../../core/messages/commands.js';
import type { Report } from '../../core/messages/reports.js';
import type { Rows, WithoutJob } from '../../core/messages/work.js';
import type { OriginalModel } from '../scip/original-model.js';
import type { Checked } from '../scip/solution-check.js';
import type { CommandQueue } from './commands.js';

/** The thread is inside SCIP, so it sleeps between looks at its port: briefly at first, since most rulings are quick. */
const [FIRST_SLEEP_MS, LONGEST_SLEEP_MS] = [0.05, 5];
const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Never reused by this thread, so that a late ruling cannot be taken for that of another candidate. */
let nextCandidate = 0;

/** A worker's line to the referee of a screened job: candidates go out, and rulings and lazy rows come in. */
export class RefereeLine {
  private readonly batches: Rows[] = [];
  private readonly rulings = new Map<number, Ruling>();
  /** The value at which the referee has listed each assignment of the integer variables. */
  private readonly listed = new Map<string, number>();

  constructor(
    private readonly job: number,
    private readonly commands: CommandQueue,
    private readonly send: (model: OriginalModel, report: WithoutJob<Report>) => void,
  ) {}

  /** All the lazy rows so far. */
  rows(): readonly Rows[] {
    for (const command of this.commands.takeFromReferee(this.job)) {
      if (command.type === 'lazy') this.batches.push(command.rows);
      else this.rulings.set(command.id, command.ruling);
    }
    return this.batches;
  }

  /** Sends a candidate, and does not wait. */
  submit(model: OriginalModel, checked: Checked, assignment = assignmentOf(model, checked)): number {
    const { objective, values } = checked;
    const solution = { model: model.index, value: model.facts.sense * objective, objective, values };
    this.send(model, { type: 'candidate', id: nextCandidate, assignment, solution });
    return nextCandidate++;
  }

  /** Waits for the ruling on a candidate. Null once `mustStop` says so. */
  ask(model: OriginalModel, checked: Checked, mustStop: () => boolean): Ruling | null {
    const assignment = assignmentOf(model, checked);
    const value = model.facts.sense * checked.objective;
    if ((this.listed.get(assignment) ?? Infinity) <= value) return 'listed';
    const id = this.submit(model, checked, assignment);
    for (let sleep = FIRST_SLEEP_MS; !mustStop(); sleep = Math.min(1.2 * sleep, LONGEST_SLEEP_MS)) {
      this.rows();
      const ruling = this.rulings.get(id);
      if (ruling === 'listed') this.listed.set(assignment, value);
      if (this.rulings.delete(id)) return ruling!;
      Atomics.wait(sleeper, 0, 0, sleep);
    }
    return null;
  }
}

function assignmentOf({ columns }: OriginalModel, { values }: Checked): string {
  const integers = values.filter((_, at) => columns.integer[at]);
  return createHash('sha256').update(integers).digest('base64');
}
