// Puts a binary of the addon for this kind of host in prebuilds/, so that installing the package needs no compiler.
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { nodeFolder, resolve, root, runNode } from './toolchain.js';

const env = {
  ...process.env,
  // The CBC addon is linked against the host's own CBC, so each host compiles its own.
  GYP_DEFINES: 'with_cbc=0',
  JOBS: String(availableParallelism()),
  npm_config_nodedir: nodeFolder(),
  npm_config_loglevel: 'error',
};
const built = runNode([resolve('prebuildify/bin.js'), '--napi', '--strip', '--target', process.versions.node], { env });

// prebuildify leaves build/ configured without CBC, and without the addon.
rmSync(join(root, 'build'), { recursive: true, force: true });
process.exitCode = built ? 0 : 1;
