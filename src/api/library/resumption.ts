import type { PreparedModel } from '../../model/input/index.js';
import type { SearchState } from '../../search/coordinator/search-state.js';
import type { SolveOptions } from './types.js';

/** Where a job's search begins, and where it is kept. */
export interface Resumption {
  resume: SearchState | null;
  save: ((state: SearchState) => Promise<void>) | null;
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

/** Opens the checkpoints that the options name, and adds to `warnings`. */
export async function openResumption(
  models: PreparedModel[],
  { checkpoint, resume, cutoff }: SolveOptions,
  warnings: string[],
): Promise<Resumption> {
  if (checkpoint === undefined && resume === undefined) return { resume: null, save: null };
  const { openCheckpoints } = await import('../../search/checkpoint/index.js');
  const checkpoints = await openCheckpoints(models, { checkpoint, resume });
  warnings.push(...checkpoints.warnings);
  return {
    resume: checkpoints.resumed ? underCutoff(checkpoints.resumed, cutoff ?? null, warnings) : null,
    save: checkpoint === undefined ? null : (state) => checkpoints.save(state),
  };
}
