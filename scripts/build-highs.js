// Gives a checkout its HiGHS addon. HiGHS itself is compiled once, and kept in .cache.
import { spawnSync } from 'node:child_process';
import { goOnWithout, root, runNode } from './toolchain.js';

if (!process.env.DSCIP_SKIP_HIGHS) {
  const stdio = ['ignore', 'pipe', 2];
  const library = spawnSync(process.execPath, ['dist/highs-library.js'], { cwd: root, stdio, encoding: 'utf8' });
  if (
    library.status !== 0 ||
    !runNode(['scripts/build-addon.js', '--only', 'dscip_highs', '--highs', library.stdout])
  ) {
    goOnWithout('HiGHS');
  }
}
