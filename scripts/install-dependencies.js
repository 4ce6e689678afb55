// Installs a checkout's npm dependencies, unless they are there at the versions of the lock file.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './toolchain.js';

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
  // The npm that started us hands down its flags, as in `npm install --global .` or `npm pack --dry-run`.
  args.push('--global=false', '--dry-run=false');
  return spawnSync('npm', args, { cwd: root, stdio: ['ignore', 2, 2] }).status === 0;
}

process.exitCode = dependenciesAreInstalled() || installDependencies() ? 0 : 1;
