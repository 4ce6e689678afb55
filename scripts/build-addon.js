// Compiles the addons with node-gyp: only what changed, and nothing when all is up to date.
// Usage: node scripts/build-addon.js [--in FOLDER] [--only dscip|dscip_cbc]
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { nodeFolder, resolve, root, runNode } from './toolchain.js';

const { values: flags } = parseArgs({ options: { in: { type: 'string' }, only: { type: 'string' } } });
const project = flags.in ?? root;

function sourcesIn(folder) {
  if (!existsSync(join(project, folder))) return [];
  return readdirSync(join(project, folder))
    .filter((name) => /\.(cc|h)$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}

function digest(...parts) {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

function contents(files) {
  return files.map((file) => readFileSync(join(project, file), 'utf8'));
}

function nodeGyp(...args) {
  // binding.gyp runs `node`, which a batch job's PATH may lack.
  const env = { ...process.env, PATH: [process.env.PATH, dirname(process.execPath)].join(delimiter) };
  return runNode([resolve('node-gyp/bin/node-gyp.js'), ...args, '--loglevel=error'], { cwd: project, env });
}

/** Runs `step` unless it last succeeded with the same `inputs` and its `output` is still there. */
function make(output, inputs, step) {
  const stamp = join(project, `${output}.inputs`);
  if (existsSync(join(project, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) return true;
  rmSync(stamp, { force: true });
  if (!step()) return false;
  writeFileSync(stamp, inputs);
  return true;
}

const scipSources = ['binding', 'scip', 'search', 'tree'].flatMap((folder) => sourcesIn(`native/${folder}`));
const cbcSources = sourcesIn('native/cbc');
const cbc = spawnSync('pkg-config', ['--modversion', 'cbc'], { encoding: 'utf8' });
const cbcVersion = cbcSources.length > 0 && cbc.status === 0 ? cbc.stdout : null;
const headers = nodeFolder();
const configuration = digest(contents(['binding.gyp']), scipSources, cbcSources, cbcVersion, process.arch, headers);

function configure() {
  return make('build/Makefile', configuration, () =>
    nodeGyp('configure', ...(headers ? [`--nodedir=${headers}`] : [])),
  );
}

function compile(target, sources) {
  return make(`build/Release/${target}.node`, digest(configuration, contents(sources)), () => {
    console.error(`Compiling ${target}.node`);
    return configure() && nodeGyp('build', target, `--jobs=${availableParallelism()}`);
  });
}

if (flags.only !== 'dscip_cbc' && !compile('dscip', scipSources)) {
  console.error('The addon did not compile. It needs a C++17 compiler, make and Python 3.');
  process.exit(1);
}
if (flags.only !== 'dscip' && (cbcVersion === null || !compile('dscip_cbc', [...scipSources, ...cbcSources]))) {
  rmSync(join(project, 'build/Release/dscip_cbc.node'), { force: true });
  if (cbcVersion !== null) console.error('The optional CBC addon did not compile, so --solver cbc will not work.');
}
