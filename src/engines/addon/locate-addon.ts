import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { packagePath } from '../../core/package-path.js';
import { compiledAddonFolders } from './homes.js';

export type AddonName = 'dscip' | 'dscip_cbc' | 'dscip_highs';

/** The addon's file: one compiled on this host, or else the one that came with the package. */
export function locateAddon(name: AddonName): string | null {
  // For running against a special build, such as a sanitizer's.
  const special = process.env.DSCIP_ADDON_DIR;
  const folders = special
    ? [special]
    : [...compiledAddonFolders(), packagePath('prebuilds', `${process.platform}-${process.arch}`)];
  return folders.map((folder) => resolve(folder, `${name}.node`)).find((file) => existsSync(file)) ?? null;
}
