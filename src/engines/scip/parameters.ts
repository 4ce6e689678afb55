import type { Solver } from '../addon/types.js';
import type { JobSpec, Parameters, Variant } from '../../core/messages/work.js';
import { InputError, messageOf } from '../../core/errors.js';
import { FEASIBILITY } from '../../core/tolerance.js';
import { PROFILE_PARAMETERS } from './profiles.js';

/** dscip's own parameter: `events` polls for records at node and LP events alone, `all` at every safe callback. */
const POLL = 'dscip/poll';

/** Parameters that would end one worker's solve or change what it means, with the values at which they do nothing. */
const RESERVED: Parameters = {
  'limits/time': '1e20',
  'limits/softtime': '-1',
  'limits/gap': '0',
  'limits/absgap': '0',
  'limits/nodes': '-1',
  'limits/totalnodes': '-1',
  'limits/stallnodes': '-1',
  'limits/solutions': '-1',
  'limits/bestsol': '-1',
  'limits/restarts': '-1',
  'limits/primal': '1e99',
  'limits/dual': '1e99',
  'numerics/infinity': '1e20',
  'exact/enable': 'false',
  'reoptimization/enable': 'false',
  'constraints/countsols/active': 'false',
};

const ALWAYS: Parameters = {
  'misc/catchctrlc': 'false',
  'display/verblevel': '0',
  'heuristics/dscip/freq': '1',
  'misc/transsolsorig': 'false',
  // Only statistics depend on these, and reading the clock costs several percent on small nodes.
  'timing/statistictiming': 'false',
  'misc/calcintegral': 'false',
};

/** Parts of SCIP 10.0.2 that can crash or err. docs/soundness.md says which of them a later version mends. */
const GUARDS: Parameters = {
  'constraints/SOS1/maxtightenbds': '0',
  'constraints/SOS1/maxsosadjacency': '0',
  'constraints/linear/upgrade/xor': 'false',
  'constraints/indicator/dualreductions': 'false',
};

/** Two rows can tighten each other's bounds by tiny steps for millions of rounds. Useful presolving takes far fewer. */
const FINITE_PRESOLVING: Parameters = { 'presolving/maxrounds': '2000' };

/** A cost this many times the smallest is a penalty that needs care. */
const PENALTY = 1e7;
const NO_OBJECTIVE_PROPAGATION = {
  'propagating/pseudoobj/freq': '-1',
  'propagating/pseudoobj/maxprerounds': '0',
  'propagating/redcost/freq': '-1',
  'propagating/rootredcost/freq': '-1',
  'conflict/useboundlp': 'o',
  'conflict/usepseudo': 'false',
};

const CAREFUL: Parameters = { 'presolving/maxrounds': '0', 'presolving/maxrestarts': '0' };
/** The tolerance of a careful search, unless the user has chosen one. */
const CAREFUL_FEASIBILITY = '1e-9';

/** `misc/usesymmetry` is a bit set. Orbital reduction reads the branching decisions, even without dynamic propagation. */
const ORBITAL_REDUCTION = 2;

/**
 * Without dynamic propagation, SCIP would handle a symmetry that moves any general variable by cuts on those variables
 * alone. The cuts rule out its lexicographic constraints on the binaries, which mostly prune more.
 */
const STATIC_SYMMETRY: Parameters = { 'propagating/symmetry/sstmixedcomponents': 'false' };

/** Heuristics that the racers have already run at the root. */
const ROOT_HEURISTICS = ['clique', 'locks', 'vbounds', 'shiftandpropagate', 'trivial', 'rens', 'padm', 'feaspump'];

/** A joiner must keep every solution of the snapshot, and its variables as they are: see docs/soundness.md. */
const JOINING: Parameters = {
  'presolving/maxrounds': '0',
  'presolving/maxrestarts': '0',
  'estimation/restarts/restartpolicy': 'n',
  'misc/allowstrongdualreds': 'false',
  'misc/usesymmetry': '0',
  'misc/scaleobj': 'false',
  // Without an LP, the placeholder is branched when its pseudo solution is enforced.
  'constraints/disableenfops': 'false',
  'separating/maxroundsroot': '0',
  ...Object.fromEntries(ROOT_HEURISTICS.map((name) => [`heuristics/${name}/freq`, '-1'])),
};

/** A screened search must keep every solution that is better than its limit: see docs/soundness.md. */
const SCREENED: Parameters = {
  'misc/allowstrongdualreds': 'false',
  // The addon turns these on again once presolving is over.
  'misc/allowweakdualreds': 'false',
  'misc/usesymmetry': '0',
  'presolving/donotmultaggr': 'true',
  'constraints/components/maxprerounds': '0',
  'constraints/components/propfreq': '-1',
};

function usersOf(spec: JobSpec, variant: Variant | null): Parameters {
  // A resumed tree may name a settings file that this run does not have.
  return { ...(variant?.settings == null ? {} : spec.settings[variant.settings]), ...spec.parameters };
}

function isHarmless(value: string, harmless: string): boolean {
  return value.toLowerCase() === harmless || Number(value) === (harmless === 'false' ? 0 : Number(harmless));
}

export function setAll(solver: Solver, parameters: Parameters): void {
  for (const [name, value] of Object.entries(parameters)) solver.set(name, value);
}

function setUsers(solver: Solver, parameters: Parameters): void {
  for (const [name, value] of Object.entries(parameters)) {
    if (name === POLL) {
      if (value !== 'all' && value !== 'events') throw new InputError(`${POLL} must be all or events, not '${value}'`);
    } else if (Object.hasOwn(RESERVED, name)) {
      if (!isHarmless(value, RESERVED[name]!))
        throw new InputError(`dscip does not support the SCIP parameter ${name}`);
    } else {
      try {
        solver.set(name, value);
      } catch (error) {
        throw new InputError(messageOf(error));
      }
    }
  }
}

/** The variant's profile, then the user's parameters, then those that dscip depends on. */
export function configure(solver: Solver, spec: JobSpec, variant: Variant | null): void {
  const users = usersOf(spec, variant);
  if (variant !== null) {
    setAll(solver, PROFILE_PARAMETERS[variant.profile]);
    solver.set('randomization/randomseedshift', String(variant.seed));
    if (variant.shareable) setAll(solver, STATIC_SYMMETRY);
    if (variant.careful) solver.set('numerics/feastol', CAREFUL_FEASIBILITY);
  }
  setAll(solver, { ...GUARDS, ...FINITE_PRESOLVING });
  setUsers(solver, users);
  setAll(solver, ALWAYS);
  if (variant?.shareable) {
    solver.set('propagating/symmetry/usedynamicprop', 'false');
    solver.set('misc/usesymmetry', String(Number(users['misc/usesymmetry'] ?? 7) & ~ORBITAL_REDUCTION));
  }
  if (variant?.careful) setAll(solver, CAREFUL);
  if (variant !== null && spec.screen !== undefined) setAll(solver, SCREENED);
}

/**
 * SCIP 10.0.2's probing ties a continuous variable to a binary one through bounds that nonlinear propagation has
 * relaxed. The tie is off by 1e-10, which can make an equation infeasible and the optimum wrong.
 */
export function configureNonlinear(solver: Solver): void {
  solver.set('propagating/probing/maxprerounds', '0');
}

/**
 * Presolving would replace a penalised slack by the rest of its row. The penalty then multiplies every coefficient of that
 * row, and a small cost is lost in the rounding of sums that cancel. The propagators divide what is left below the limit by
 * the penalty, and round a small cost away. So do the conflicts that are drawn from the limit.
 */
export function configureCosts(solver: Solver, { least, most }: { least: number; most: number }): void {
  if (most < PENALTY * least) return;
  setAll(solver, { 'presolving/donotaggr': 'true', 'presolving/donotmultaggr': 'true', ...NO_OBJECTIVE_PROPAGATION });
}

export function configureJoiner(solver: Solver, spec: JobSpec, variant: Variant): void {
  configure(solver, spec, variant);
  setAll(solver, JOINING);
}

/** Finds a mistake in any of the job's settings files, whether or not a task uses it. Leaves the solver cleared. */
export function checkSettings(solver: Solver, spec: JobSpec): void {
  for (const settings of spec.settings) {
    setUsers(solver, settings);
    solver.clear();
  }
}

export function pollsEverywhere(spec: JobSpec): boolean {
  return spec.parameters[POLL] !== 'events';
}

export function feasibilityTolerance(spec: JobSpec): number {
  const chosen = [spec.parameters, ...spec.settings].map((parameters) => Number(parameters['numerics/feastol']));
  return chosen.some(Number.isFinite) ? Math.max(...chosen.filter(Number.isFinite)) : FEASIBILITY;
}
