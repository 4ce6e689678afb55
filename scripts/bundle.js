// Turns each file of src/entry into a file of dist. Bundles start faster than a tree of modules.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));

function entries(folder) {
  if (!existsSync(root + folder)) return [];
  return readdirSync(root + folder)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);
}

// One CommonJS file spares each solver thread the start of Node's module loader.
const WORKER = 'src/entry/worker.ts';

const common = { absWorkingDir: root, bundle: true, logLevel: 'warning' };
const forNode = { ...common, platform: 'node', target: 'node20', packages: 'external', outdir: 'dist' };

rmSync(`${root}dist`, { recursive: true, force: true });
await Promise.all([
  build({
    ...forNode,
    entryPoints: entries('src/entry').filter((path) => path !== WORKER),
    format: 'esm',
    splitting: true,
  }),
  build({
    ...forNode,
    entryPoints: ['src/entry/index.ts', 'src/entry/client.ts', WORKER],
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  }),
  build({ ...common, entryPoints: entries('src/entry/browser'), format: 'iife', minify: true, outdir: 'dist/browser' }),
]);
