import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { packagePath } from '../../core/package-path.js';
import { compiledAddonFolders } from './homes.js';

export type AddonName = 'dscip' | 'dscip_cbc' | 'dscip_cp_sat' | 'dscip_highs';

/** CP-SAT's is a program, and the others are modules of Node. */
export function fileOfAddon(name: AddonName): string {
  return name === 'dscip_cp_sat' ? name : `${name}.node`;
}

/** The addon's file: one compiled on this host, or else the one that came with the package. */
export function locateAddon(name: AddonName): string | null {
  // For running against a special build, such as a sanitizer's.
  const special = process.env.DSCIP_ADDON_DIR;
  const folders = special
    ? [special]
    : [...compiledAddonFolders(), packagePath('prebuilds', `${process.platform}-${process.arch}`)];
  return folders.map((folder) => resolve(folder, fileOfAddon(name))).find((file) => existsSync(file)) ?? null;
}
