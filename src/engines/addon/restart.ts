import { loadBareAddon } from './addon.js';
import { needsPreload, solverEnvironment } from './environment.js';

/**
 * For a command that will load SCIP itself: if SCIP needs another C++ library, this starts the process anew with that,
 * under the same process id. Only the standard streams stay open, so call it first of all.
 */
export function restartForScip(): void {
  if (!needsPreload() || process.channel) return;
  const variables = Object.entries(solverEnvironment()).map(([name, value]) => `${name}=${value}`);
  try {
    loadBareAddon().replaceProcess([process.execPath, ...process.execArgv, ...process.argv.slice(1)], variables);
  } catch {
    // Loading SCIP will name the cause.
  }
}
