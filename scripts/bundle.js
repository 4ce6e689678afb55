// Turns each file of src/entry into a file of dist. Bundles start faster than a tree of modules.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { licencesOf } from './licences.js';
import { root } from './toolchain.js';

function entries(folder) {
  return readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);
}

// Their start is part of every solve's time, and one CommonJS file loads fastest.
const STARTED_OFTEN = ['src/entry/worker.ts', 'src/entry/cli.ts'];
const COMMAND = `#!/usr/bin/env node
import { createRequire } from 'node:module';
createRequire(import.meta.url)('./cli.cjs');
`;

// What is not a dependency, such as yargs, goes into the bundles.
const external = Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies);
const common = { absWorkingDir: root, bundle: true, metafile: true, logLevel: 'warning' };
const forNode = { ...common, platform: 'node', target: 'node20', external, outdir: 'dist' };

rmSync(join(root, 'dist'), { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...forNode,
    entryPoints: entries('src/entry').filter((path) => !STARTED_OFTEN.includes(path)),
    format: 'esm',
    splitting: true,
  }),
  build({
    ...forNode,
    entryPoints: ['src/entry/index.ts', 'src/entry/client.ts', ...STARTED_OFTEN],
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  }),
  build({ ...common, entryPoints: entries('src/entry/browser'), format: 'iife', minify: true, outdir: 'dist/browser' }),
]);
writeFileSync(join(root, 'dist', 'cli.js'), COMMAND, { mode: 0o755 });
writeFileSync(
  join(root, 'dist', 'licences.txt'),
  licencesOf(builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
