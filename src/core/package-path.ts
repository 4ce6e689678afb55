import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

let root: string | undefined;

/** A path inside the dscip package, whether this code runs from src or from dist. */
export function packagePath(...parts: string[]): string {
  if (root === undefined) {
    let folder = dirname(fileURLToPath(import.meta.url));
    while (!existsSync(join(folder, 'package.json'))) {
      if (folder === dirname(folder)) throw new Error('cannot find the dscip package: mark it external in bundlers');
      folder = dirname(folder);
    }
    root = folder;
  }
  return join(root, ...parts);
}
