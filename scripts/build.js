// Takes a checkout from a fresh clone to a working dscip. Every step is quick when it has nothing to do.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runNode } from './toolchain.js';

function readJson(...path) {
  const file = join(root, ...path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

function dependenciesAreInstalled() {
  const { packages } = readJson('package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  return names
    .map((name) => `node_modules/${name}`)
    .every((folder) => readJson(folder, 'package.json').version === packages[folder].version);
}

function installDependencies() {
  console.error('Installing the npm dependencies');
  // No scripts: ours would start this file again, and no dependency needs one.
  const args = ['install', '--no-save', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  return spawnSync('npm', args, { cwd: root, stdio: ['ignore', 2, 2] }).status === 0;
}

const ready =
  (dependenciesAreInstalled() || installDependencies()) &&
  runNode(['scripts/bundle.js']) &&
  runNode(['scripts/build-addon.js']) &&
  runNode(['dist/cli.js', 'setup']);
process.exitCode = ready ? 0 : 1;
