// The licences of the npm packages whose code ends up inside the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './toolchain.js';

/** `inputs` are the paths, from the project's root, of all files that were bundled. */
export function licencesOf(inputs) {
  const packages = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(packages)].sort().map((folder) => {
    const read = (name) => readFileSync(join(root, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const files = readdirSync(join(root, folder), { withFileTypes: true }).filter(
      (entry) => entry.isFile() && /^(licen[cs]e|notice)/i.test(entry.name),
    );
    return [`${name} ${version} (${license})`, ...files.map((file) => read(file.name))].join('\n\n');
  });
  return [...new Set(notices)].join(`\n${'-'.repeat(80)}\n`);
}
