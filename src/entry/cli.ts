import { warmUp } from '../apps/cli/warm-up.js';

const args = process.argv.slice(2);
warmUp(args);
void import('../apps/cli/main.js').then(({ main }) => main(args));
