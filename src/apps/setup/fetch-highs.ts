// The source archive of highspy, HiGHS's Python package, holds the whole solver.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HIGHS_VERSION } from '../../engines/addon/homes.js';
import { inScratchFolder } from './files.js';
import { download, readGiven, type PinnedFile } from './pip.js';

const SOURCE: PinnedFile = {
  product: 'HiGHS',
  name: `highspy-${HIGHS_VERSION}.tar.gz`,
  sha256: '09d0f85d61ca8b1caa0b7bcaa02e75a51d11aaa5ff789b9d19637a99db6c56d4',
  flag: '--highs-source',
};

// pip asks a source archive's build back end for its name and version, and would install the back end, NumPy and CMake
// to do so. This one answers in its place, so nothing is installed and nothing from the archive runs.
const BACK_END = `import os

def prepare_metadata_for_build_wheel(folder, config_settings=None):
    name = 'highspy-${HIGHS_VERSION}.dist-info'
    os.mkdir(os.path.join(folder, name))
    with open(os.path.join(folder, name, 'METADATA'), 'w') as file:
        file.write('Metadata-Version: 2.1\\nName: highspy\\nVersion: ${HIGHS_VERSION}\\n')
    return name
`;

/** The pinned archive, from `file` or else through pip. */
export function fetchHighsSource(file?: string): Promise<Buffer> {
  if (file !== undefined) return readGiven(SOURCE, file);
  return inScratchFolder(async (scratch) => {
    const backEnd = join(scratch, 'scikit_build_core');
    await mkdir(backEnd);
    await writeFile(join(backEnd, '__init__.py'), '');
    await writeFile(join(backEnd, 'build.py'), BACK_END);
    // With the hash, pip refuses another archive before it opens it.
    const requirements = join(scratch, 'requirements.txt');
    await writeFile(requirements, `highspy==${HIGHS_VERSION} --hash=sha256:${SOURCE.sha256}\n`);
    const request = ['--no-binary=highspy', '--no-build-isolation', '--requirement', requirements];
    return download(SOURCE, request, { ...process.env, PYTHONPATH: scratch });
  });
}
