// Takes a checkout from a fresh clone to a working dscip. Every step is quick when it has nothing to do.
// Usage: node scripts/build.js [--no-highs]
import { runNode } from './toolchain.js';

const steps = [
  ['scripts/install-dependencies.js'],
  ['scripts/bundle.js'],
  ['scripts/build-addon.js'],
  ['dist/cli.js', 'setup', '--no-highs'],
  ...(process.argv.includes('--no-highs') ? [] : [['scripts/build-highs.js']]),
];
process.exitCode = steps.every((step) => runNode(step)) ? 0 : 1;
