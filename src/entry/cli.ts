import { warmUp } from '../apps/cli/warm-up.js';
import { restartForScip } from '../engines/addon/restart.js';

const args = process.argv.slice(2);
// These may load SCIP in this very process.
if (/^(agent|serve|bench)\b|\bisolation[ =]thread/.test(args.join(' '))) restartForScip();
warmUp(args);
void import('../apps/cli/main.js').then(({ main }) => main(args));
