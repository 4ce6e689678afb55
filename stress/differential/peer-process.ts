/** Plain SCIP through this checkout's addon, and the HiGHS of the npm package. */
import { createRequire } from 'node:module';
import type { Highs } from 'highs';
import type { ScipParameters } from '../../src/api/library/types.js';
import { loadAddon } from '../../src/engines/addon/addon.js';
import { serve } from './child.js';

export interface PeerQuestion {
  peer: 'scip' | 'highs';
  text: string;
  timeLimit: number;
  parameters?: ScipParameters;
}

export interface PeerAnswer {
  /** As in dscip's results. */
  status: string;
  objective: number;
  values?: Record<string, number>;
}

function askScip({ text, timeLimit, parameters }: PeerQuestion): PeerAnswer {
  const settings = Object.entries({ ...parameters, 'limits/time': timeLimit }).map(([name, value]) => [
    name,
    `${value}`,
  ]);
  return loadAddon().solveDirectly(Buffer.from(text), 'lp', Object.fromEntries(settings), false);
}

const loadHighs = createRequire(import.meta.url)('highs') as () => Promise<Highs>;
let highs: Promise<Highs> | undefined;

async function askHighs({ text, timeLimit }: PeerQuestion): Promise<PeerAnswer> {
  const options = { mip_rel_gap: 0, mip_feasibility_tolerance: 1e-9, time_limit: timeLimit };
  const { Status, ObjectiveValue, Columns } = (await (highs ??= loadHighs())).solve(text, options);
  const values = Object.entries(Columns).map(([name, column]) => [name, 'Primal' in column ? column.Primal : NaN]);
  return { status: Status.toLowerCase(), objective: ObjectiveValue, values: Object.fromEntries(values) };
}

serve(async (question: PeerQuestion) => (question.peer === 'scip' ? askScip(question) : askHighs(question)));
