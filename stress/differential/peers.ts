/** Asks other solvers: for the truth where enumeration cannot find it, and whether a failure is SCIP's own. */
import { Child } from './child.js';
import type { Truth } from './enumerate.js';
import { toPoint, violation } from './feasibility.js';
import { allowance, excess, type Failure, type Question } from './judge.js';
import { toLp } from './lp-file.js';
import { addRow, addVariable, type Model, type Term, toExact } from './model.js';
import type { PeerAnswer, PeerQuestion } from './peer-process.js';

/** On so many seeds plain SCIP gets the chance to err alike. */
export const secondOpinions = ({ type }: Failure): number => (type === 'slow' ? 1 : 4);

/** HiGHS has no SOS1, so a binary for each member says whether it may leave 0. */
function withoutSets(original: Model): Model {
  const model = structuredClone({ ...original, sets: [] });
  const switches = new Map<number, number>();
  for (const member of new Set(original.sets.flatMap(({ members }) => members))) {
    const { lower, upper } = model.variables[member]!;
    const used = addVariable(model);
    switches.set(member, used);
    addRow(
      model,
      [
        [member, 1],
        [used, -upper],
      ],
      { upper: 0 },
    );
    if (lower < 0)
      addRow(
        model,
        [
          [member, 1],
          [used, -lower],
        ],
        { lower: 0 },
      );
  }
  for (const { members } of original.sets) {
    addRow(
      model,
      members.map((member): Term => [switches.get(member)!, 1]),
      { upper: 1 },
    );
  }
  return model;
}

export class Peers {
  private readonly child = new Child<PeerQuestion, PeerAnswer>('peer-process.js');

  constructor(private readonly timeLimit: number) {}

  /** Null unless both give the same answer. */
  async truth(model: Model): Promise<Truth | null> {
    const bare: Model = { ...model, sense: 1, offset: 0 };
    const scip = await this.ask({ peer: 'scip', text: toLp(bare) });
    const highs = await this.ask({ peer: 'highs', text: toLp(withoutSets(bare)) });
    if (scip.status !== highs.status) return null;
    if (scip.status === 'infeasible' || scip.status === 'unbounded') return { status: scip.status };
    if (scip.status !== 'optimal') return null;
    const found = { optimum: toExact(highs.objective) + toExact(model.offset), exact: false };
    if (Math.abs(scip.objective - highs.objective) > allowance(model, found) / 2) return null;
    const point = toPoint(model, highs.values!).map((value, at) =>
      model.variables[at]!.integer ? Math.round(value) : value,
    );
    return { status: 'optimal', ...found, points: violation(model, point) === null ? [point] : [] };
  }

  /** On how many seeds plain SCIP, with the run's parameters, fails in the same way. */
  async errsAlike(question: Question, failure: Failure): Promise<number> {
    const { parameters, seed = 0 } = question.options;
    let count = 0;
    for (let shift = 0; shift < secondOpinions(failure); shift++) {
      const seeded = { ...parameters, 'randomization/randomseedshift': seed + shift };
      const answer = await this.ask({ peer: 'scip', text: toLp(question.model), parameters: seeded });
      count += Number(isAlike(question, failure, answer));
    }
    return count;
  }

  stop(): void {
    this.child.stop();
  }

  private async ask(question: Omit<PeerQuestion, 'timeLimit'>): Promise<PeerAnswer> {
    const reply = await this.child.ask({ ...question, timeLimit: this.timeLimit }, this.timeLimit + 30);
    return 'answer' in reply ? reply.answer : { status: reply.ended, objective: NaN };
  }
}

function isAlike(question: Question, { type, text }: Failure, { status, objective }: PeerAnswer): boolean {
  const { truth } = question;
  if (status === 'crash') return type === 'crash' || /\bSIG[A-Z]+\b|\bcrash/.test(text);
  if (status === 'slow' || status === 'time-limit') return type === 'slow';
  if (type !== 'status' && type !== 'optimum' && type !== 'bound') return false;
  if (status === 'optimal') return excess(question, objective) > 0;
  return status === 'infeasible-or-unbounded' ? truth.status === 'optimal' : status !== truth.status;
}
