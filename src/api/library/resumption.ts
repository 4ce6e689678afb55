import { InputError } from '../../core/errors.js';
import type { JobSpec } from '../../core/messages/work.js';
import type { PreparedModel } from '../../model/input/index.js';
import type { IdentifiableModel } from '../../search/checkpoint/model-identity.js';
import type { SearchState } from '../../search/coordinator/search-state.js';
import type { LazyJudge } from './lazy-judge.js';
import type { SolveOptions } from './types.js';

/** Where a job's search begins, and where it is kept. */
export interface Resumption {
  resume: SearchState | null;
  save: ((state: SearchState) => Promise<void>) | null;
  /** A solution of the checkpoint that has to be found again, as a start. */
  hint?: JobSpec['start'];
}

/** What was closed under a cutoff stays closed only if nothing that this run looks for can lie there. */
function underCutoff(state: SearchState, cutoff: number | null, warnings: string[]): SearchState {
  if (state.cutoff === null || state.sense === null) return state;
  const wanted = Math.min(
    cutoff === null ? Infinity : state.sense * cutoff,
    state.incumbent?.solution.value ?? Infinity,
  );
  if (wanted <= state.sense * state.cutoff) return state;
  warnings.push('the checkpoint was made under a tighter cutoff, so the search starts anew');
  return { ...state, open: { type: 'everything' } };
}

/**
 * With lazy constraints it is another model. Work that was closed for the one may hold the optimum of the other, so
 * neither takes the other's checkpoint, in this version or an earlier one.
 */
function withLazyConstraints({ name, format, bytes, sourceDigest }: PreparedModel): IdentifiableModel {
  return {
    name: `${name} with lazy constraints`,
    format,
    bytes: Buffer.concat([bytes, Buffer.from('+lazy')]),
    sourceDigest: sourceDigest && (async () => `${await sourceDigest()}+lazy`),
  };
}

/** Closed work may hold the second best solution. */
function withoutClosedWork(state: SearchState): SearchState {
  return { ...state, open: { type: 'everything' } };
}

/** Opens the checkpoints that the options name, and adds to `warnings`. */
export async function openResumption(
  models: PreparedModel[],
  { checkpoint, resume, cutoff, solutions = 1 }: SolveOptions,
  judge: LazyJudge | null,
  warnings: string[],
): Promise<Resumption> {
  if (checkpoint === undefined && resume === undefined) return { resume: null, save: null };
  const { openCheckpoints } = await import('../../search/checkpoint/index.js');
  const identities = judge === null ? models : models.map(withLazyConstraints);
  const checkpoints = await openCheckpoints(identities, { checkpoint, resume }).catch((error: unknown) => {
    if (judge === null || !(error instanceof InputError) || !error.message.includes('a different model')) throw error;
    throw new InputError(`${error.message}, and with lazy only a checkpoint that was made with lazy will do`);
  });
  warnings.push(...checkpoints.warnings);
  const { resumed } = checkpoints;
  // Until such a search has found the resumed solution again, that is still the best to keep.
  const toKeep = (state: SearchState): SearchState =>
    solutions > 1 ? { ...withoutClosedWork(state), incumbent: state.incumbent ?? resumed?.incumbent ?? null } : state;
  const save: Resumption['save'] = checkpoint === undefined ? null : (state) => checkpoints.save(toKeep(state));
  if (resumed === null) return { resume: null, save };

  const { incumbent } = resumed;
  const anew = { ...withoutClosedWork(resumed), incumbent: null };
  if (solutions > 1) {
    warnings.push('a checkpoint holds only one solution, so the search for several starts anew');
    return {
      resume: anew,
      save,
      hint: incumbent && { names: incumbent.names, values: incumbent.solution.values, hint: true },
    };
  }
  if (incumbent !== null && judge !== null && !(await judge.accepts(incumbent))) {
    warnings.push("lazy refuses the checkpoint's solution, so the search starts anew");
    return { resume: anew, save };
  }
  return { resume: underCutoff(resumed, cutoff ?? null, warnings), save };
}
