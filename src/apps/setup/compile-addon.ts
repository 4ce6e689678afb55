import { existsSync } from 'node:fs';
import { copyFile, mkdir, readdir, readFile, stat } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compiledAddonFolders } from '../../engines/addon/homes.js';
import { fileOfAddon, type AddonName } from '../../engines/addon/locate-addon.js';
import { packagePath } from '../../core/package-path.js';
import { firstWritable, inScratchFolder, placeFile } from './files.js';
import { requireBuildTools, runTool } from './tools.js';

/**
 * Compiles a copy of the sources in a scratch folder: the package may be read-only, its path may hold spaces, which
 * make cannot take, and another set-up may be at work in it.
 */
export async function compileAddon(name: AddonName, highsLibrary?: string): Promise<void> {
  const file = fileOfAddon(name);
  requireBuildTools(file);
  const folder = await firstWritable(compiledAddonFolders());

  await inScratchFolder(async (scratch) => {
    const nodeAddonApi = dirname(createRequire(import.meta.url).resolve('node-addon-api'));
    await copy(nodeAddonApi, join(scratch, 'node_modules', 'node-addon-api'));
    for (const source of ['binding.gyp', 'native', 'scripts', 'package.json'])
      await copy(packagePath(source), join(scratch, source));

    const script = packagePath('scripts', 'build-addon.js');
    const highs = highsLibrary === undefined ? [] : ['--highs', highsLibrary];
    const { complaint } = runTool([process.execPath, script, '--in', scratch, '--only', name, ...highs]);
    const compiled = join(scratch, 'build', 'Release', file);
    if (!existsSync(compiled)) throw new Error(`${file} did not compile:\n${complaint}`);
    await placeFile(folder, file, await readFile(compiled), 0o777);
  });
}

/** Unlike fs.cp, this makes writable folders from read-only ones, so that the copy can be removed. */
async function copy(from: string, to: string): Promise<void> {
  if (!(await stat(from)).isDirectory()) return copyFile(from, to);
  await mkdir(to, { recursive: true });
  for (const name of await readdir(from)) await copy(join(from, name), join(to, name));
}
