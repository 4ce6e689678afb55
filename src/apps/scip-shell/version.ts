import { scipInfo } from '../../engines/addon/addon.js';

/** The SCIP whose command line dscip follows. */
const FOLLOWED_VERSION = '10.0';

/** Pyomo takes the first number that `--version` prints for SCIP's version, and reads the log only from version 8 on. */
export function scipVersionLine(): string {
  try {
    return `SCIP version ${scipInfo().version}`;
  } catch {
    // A SCIP that does not load here may still load in the solvers' process.
    return `SCIP version ${FOLLOWED_VERSION} (its command line; \`dscip doctor\` names the library)`;
  }
}
