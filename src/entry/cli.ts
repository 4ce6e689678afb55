import { warmUp } from '../cli/warm-up.js';

const args = process.argv.slice(2);
warmUp(args);
void import('../cli/main.js').then(({ main }) => main(args));
