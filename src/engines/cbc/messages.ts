/** What a worker and its CBC process tell each other. Values are those of the problem, not of the model. */
import type { Answer, Problem, SearchStanding } from './addon.js';

export type ToCbc =
  { type: 'search'; problem: Problem; options: string[]; cutoff: number } | { type: 'cutoff'; cutoff: number };

export type FromCbc =
  | { type: 'candidate'; values: Float64Array }
  | { type: 'standing'; standing: SearchStanding }
  | { type: 'answer'; answer: Answer; standing: SearchStanding }
  | { type: 'error'; missing: boolean; message: string };
