// Puts binaries of the addons for this kind of host in prebuilds/, so that installing the package needs no compiler.
// The CBC addon is linked against the host's own CBC, so each host compiles its own.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, runNode } from './toolchain.js';

const compile = (name) => ['scripts/build-addon.js', '--only', name];
const steps = [['scripts/bundle.js'], compile('dscip'), compile('dscip_cp_sat'), ['scripts/build-highs.js']];
if (!steps.every((step) => runNode(step))) process.exit(1);

const folder = join(root, 'prebuilds', `${process.platform}-${process.arch}`);
const compiled = (file) => join(root, 'build', 'Release', file);
const pack = (file) => execFileSync('strip', ['--strip-unneeded', '-o', join(folder, file), compiled(file)]);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
pack('dscip.node');
pack('dscip_cp_sat');
if (existsSync(compiled('dscip_highs.node')) && !process.env.DSCIP_SKIP_HIGHS) {
  pack('dscip_highs.node');
  copyFileSync(join(root, 'build', 'highs', 'licences.txt'), join(folder, 'dscip_highs.licences.txt'));
}
