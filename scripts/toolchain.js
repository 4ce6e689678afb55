// What the build scripts share.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const { resolve } = createRequire(import.meta.url);

/** The folder above the running Node's own headers. Where it has none, node-gyp downloads them. */
export function nodeFolder() {
  const prefix = dirname(dirname(process.execPath));
  return existsSync(join(prefix, 'include/node/node_api.h')) ? prefix : undefined;
}

/** Runs a script under this Node, with all its output on standard error, and tells whether it succeeded. */
export function runNode(args, options = {}) {
  return spawnSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2], ...options }).status === 0;
}

/** An optional part did not build. That is a warning, except in CI, where its tests would be lost unnoticed. */
export function goOnWithout(part) {
  if (process.env.CI === 'true') {
    console.error(`${part} did not build, and CI needs it.`);
    process.exitCode = 1;
  } else {
    console.error(`Warning: ${part} did not build. dscip works without it.`);
  }
}
