// npm's install hook. A failure leaves the package installed: the client needs no solver, and `dscip setup` can
// finish the job later.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root, runNode } from './toolchain.js';

const isCheckout = existsSync(join(root, 'src'));
// To install from a git URL, npm installs in a clone, packs it and installs the result. Only the last needs an addon.
const isThrownAway = isCheckout && process.env._PACOTE_NO_PREPARE_ !== undefined;

if (!isThrownAway && !runNode(isCheckout ? ['scripts/build.js'] : ['dist/cli.js', 'setup'])) {
  console.error('dscip is installed but cannot solve yet. Mend the above, then run `npx dscip setup`.');
}
