// Compiles the addons with node-gyp: only what changed, and nothing when all is up to date.
// Usage: node scripts/build-addon.js [FOLDER]    FOLDER holds binding.gyp and native/; the package by default.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const require = createRequire(import.meta.url);
const root = process.argv[2] ?? fileURLToPath(new URL('..', import.meta.url));
const nodePrefix = dirname(dirname(process.execPath));

function sourcesIn(folder) {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder))
    .filter((name) => /\.(cc|h)$/.test(name))
    .sort()
    .map((name) => join(folder, name));
}

function digest(...parts) {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex');
}

function contents(files) {
  return files.map((file) => readFileSync(join(root, file), 'utf8'));
}

function nodeGyp(...args) {
  const env = {
    ...process.env,
    // binding.gyp runs `node` to find node-addon-api, perhaps from a copy of the sources outside the package.
    PATH: [process.env.PATH, dirname(process.execPath)].join(delimiter),
    NODE_PATH: dirname(dirname(require.resolve('node-addon-api'))),
  };
  const command = [require.resolve('node-gyp/bin/node-gyp.js'), ...args, '--loglevel=error'];
  return spawnSync(process.execPath, command, { cwd: root, env, stdio: ['ignore', 2, 2] }).status === 0;
}

/** Runs `step` unless it last succeeded with the same `inputs` and its `output` is still there. */
function make(output, inputs, step) {
  const stamp = join(root, `${output}.inputs`);
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === inputs) return true;
  rmSync(stamp, { force: true });
  if (!step()) return false;
  writeFileSync(stamp, inputs);
  return true;
}

const scipSources = sourcesIn('native');
const cbcSources = sourcesIn('native/cbc');
const cbc = spawnSync('pkg-config', ['--modversion', 'cbc'], { encoding: 'utf8' });
const cbcVersion = cbcSources.length > 0 && cbc.status === 0 ? cbc.stdout : null;
const configuration = digest(contents(['binding.gyp']), scipSources, cbcSources, cbcVersion, process.arch, nodePrefix);

function configure() {
  // Without headers beside the running Node, node-gyp downloads them.
  const headers = existsSync(join(nodePrefix, 'include/node/node_api.h')) ? [`--nodedir=${nodePrefix}`] : [];
  return make('build/Makefile', configuration, () => nodeGyp('configure', ...headers));
}

function compile(target, sources) {
  return make(`build/Release/${target}.node`, digest(configuration, contents(sources)), () => {
    console.error(`Compiling ${target}.node`);
    return configure() && nodeGyp('build', target, `--jobs=${availableParallelism()}`);
  });
}

if (!compile('dscip', scipSources)) {
  console.error(
    'The addon did not compile. It needs a C++17 compiler, make and Python 3 (apt install g++ make python3).',
  );
  process.exit(1);
}
if (cbcVersion === null || !compile('dscip_cbc', [...scipSources, ...cbcSources])) {
  rmSync(join(root, 'build/Release/dscip_cbc.node'), { force: true });
  if (cbcVersion !== null) console.error('The optional CBC addon did not compile, so --solver cbc will not work.');
}
