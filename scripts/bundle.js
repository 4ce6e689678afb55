// Turns each file of src/entry into a file of dist. Bundles start faster than a tree of modules.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { keepBytecode } from './bytecode.js';
import { licencesOf } from './licences.js';
import { resolve, root } from './toolchain.js';

function entries(folder) {
  return readdirSync(join(root, folder))
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${folder}/${name}`);
}

// Their start is part of every solve's time, and one CommonJS file loads fastest.
const STARTED_OFTEN = ['cli', 'child-agent', 'worker', 'input-thread'].map((name) => `src/entry/${name}.ts`);

// Libraries are bundled, since their packages would take 100 MB. A CommonJS bundle is read whole at every start, so
// there each large one is a file of its own, in dist/vendor, which is read on first use.
const VENDOR = {
  fastify: 'fastify',
  'fastify-swagger': '@fastify/swagger',
  msgpack: '@msgpack/msgpack',
  'prom-client': 'prom-client',
  zod: 'zod',
};
// The one file that imports ECharts, so that only the parts that it names are kept.
const CHART_ENGINE = join(root, 'src/apps/report/charts/engine.js');

const vendorFiles = {
  name: 'vendor-files',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]|engine\.js$/ }, ({ path, resolveDir }) => {
      const name =
        join(resolveDir, path) === CHART_ENGINE ? 'echarts' : Object.keys(VENDOR).find((key) => VENDOR[key] === path);
      return name && { path: `./vendor/${name}.cjs`, external: true };
    });
  },
};

const external = Object.keys(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).dependencies);
const common = { absWorkingDir: root, bundle: true, metafile: true, logLevel: 'warning' };
const forNode = { ...common, platform: 'node', target: 'node20', external, outdir: 'dist' };
const asCommonJs = { ...forNode, format: 'cjs', outExtension: { '.js': '.cjs' } };

rmSync(join(root, 'dist'), { recursive: true, force: true });
const builds = await Promise.all([
  build({
    ...forNode,
    entryPoints: entries('src/entry').filter((path) => !STARTED_OFTEN.includes(path)),
    format: 'esm',
    splitting: true,
  }),
  build({
    ...asCommonJs,
    entryPoints: ['src/entry/index.ts', 'src/entry/client.ts', ...STARTED_OFTEN],
    plugins: [vendorFiles],
    // Code that runs from kept bytecode cannot use import().
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'moduleUrl' },
    banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  }),
  build({
    ...asCommonJs,
    entryPoints: {
      ...Object.fromEntries(Object.entries(VENDOR).map(([name, library]) => [name, resolve(library)])),
      echarts: CHART_ENGINE.replace(/js$/, 'ts'),
    },
    outdir: 'dist/vendor',
    minifyWhitespace: true,
  }),
  build({ ...common, entryPoints: entries('src/entry/browser'), format: 'iife', minify: true, outdir: 'dist/browser' }),
]);
writeFileSync(join(root, 'dist', 'cli.js'), readFileSync(join(root, 'scripts', 'command.js')), { mode: 0o755 });
keepBytecode(join(root, 'dist', 'cli.cjs'));
writeFileSync(
  join(root, 'dist', 'licences.txt'),
  licencesOf(builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
