import { existsSync } from 'node:fs';
import { packagePath } from '../support/package-path.js';

export type AddonName = 'dscip' | 'dscip_cbc';

/** The addon's file: one compiled on this host, or else the one that came with the package. */
export function locateAddon(name: AddonName): string | null {
  const files = [
    packagePath('build', 'Release', `${name}.node`),
    packagePath('prebuilds', `${process.platform}-${process.arch}`, `${name}.node`),
  ];
  return files.find((file) => existsSync(file)) ?? null;
}
