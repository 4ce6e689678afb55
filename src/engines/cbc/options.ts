import type { Profile, Variant } from '../../core/messages/work.js';
import { RESOLUTION } from './translation.js';

/** CBC's nearest match to each of the profiles, so that the workers of a race differ. */
const PROFILE_OPTIONS: Record<Profile, string> = {
  default: '',
  lean: '-cutsOnOff root -passCuts 10 -feasibilityPump off',
  // It leads a race, and CBC's defaults are strong already: more rounds of cuts made some models far slower.
  strong: '',
  primal: '-Rens on -DivingSome on',
  branching: '-strongBranching 20 -trustPseudoCosts 20',
  clauses: '-cutsOnOff off -nodeStrategy depth',
};

/** For a second attempt, after the original model refused CBC's solution. */
const CAREFUL_OPTIONS = '-presolve off -scaling off -integerTolerance 1e-9 -primalTolerance 1e-9';

/** A variant in the words of CBC's command line. */
export function optionsFor({ profile, seed, careful }: Pick<Variant, 'profile' | 'seed' | 'careful'>): string[] {
  return [
    `-increment ${RESOLUTION}`,
    // On small models CBC would hand whole subtrees to Clp, which raises no events and so hears of no record.
    '-depthMiniBab -999',
    PROFILE_OPTIONS[profile],
    // CBC takes 0 for the time of day.
    seed === 0 ? '' : `-randomSeed ${seed} -randomCbcSeed ${seed}`,
    careful ? CAREFUL_OPTIONS : '',
  ].flatMap((words) => words.split(' ').filter(Boolean));
}
