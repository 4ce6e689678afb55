// Compiles the addons with node-gyp: only what changed, and nothing when all is up to date.
// Usage: node scripts/build-addon.js [--in FOLDER] [--only dscip|dscip_cbc|dscip_cp_sat|dscip_highs] [--highs LIBRARY_FOLDER]
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { nativeFiles } from './native-sources.js';
import { goOnWithout, nodeFolder, resolve, root, runNode } from './toolchain.js';

const text = { type: 'string' };
const { values: flags } = parseArgs({ options: { in: text, only: text, highs: text } });
const project = flags.in ?? root;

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

// make cannot take a path with spaces, so binding.gyp finds HiGHS through this link.
const highsLink = join(project, 'build', 'highs');
if (flags.highs !== undefined) {
  mkdirSync(dirname(highsLink), { recursive: true });
  rmSync(highsLink, { force: true });
  symlinkSync(flags.highs, highsLink);
}
const highsLibrary = statSync(join(highsLink, 'libhighs.a'), { throwIfNoEntry: false });
const cbc = spawnSync('pkg-config', ['--modversion', 'cbc'], { encoding: 'utf8' });
// What each addon is linked against, or null where the host lacks that.
const libraries = {
  dscip: '',
  dscip_cbc: cbc.status === 0 ? cbc.stdout : null,
  dscip_cp_sat: '',
  dscip_highs: highsLibrary?.size ?? null,
};
const headers = nodeFolder();
const toolchain = digest(contents(['binding.gyp']), process.arch, headers);

function configure() {
  const files = Object.keys(libraries).map((addon) => nativeFiles(addon, project));
  return make('build/Makefile', digest(toolchain, libraries, files), () =>
    nodeGyp('configure', ...(headers ? [`--nodedir=${headers}`] : [])),
  );
}

function compile(addon) {
  const name = addon === 'dscip_cp_sat' ? addon : `${addon}.node`;
  const output = `build/Release/${name}`;
  // Any addon may include the headers of the first.
  const files = [
    ...nativeFiles('dscip', project).filter((file) => file.endsWith('.h')),
    ...nativeFiles(addon, project),
  ];
  const compiled =
    libraries[addon] !== null &&
    make(output, digest(toolchain, libraries[addon], files, contents(files)), () => {
      console.error(`Compiling ${name}`);
      return configure() && nodeGyp('build', addon, `--jobs=${availableParallelism()}`);
    });
  if (!compiled) rmSync(join(project, output), { force: true });
  return compiled;
}

if (!compile(flags.only ?? 'dscip')) {
  console.error('The addon did not compile. It needs a C++17 compiler, make and Python 3.');
  process.exit(1);
}
if (flags.only === undefined && !compile('dscip_cbc') && libraries.dscip_cbc !== null) goOnWithout('The CBC addon');
if (flags.only === undefined && !compile('dscip_cp_sat')) goOnWithout('The program for CP-SAT');
