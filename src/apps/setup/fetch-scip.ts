// The SCIP team publishes SCIP for Linux inside the PySCIPOpt wheel. Its libraries need no Python to run.
import { basename } from 'node:path';
import { unzipSync } from 'fflate';
import { ownScipFolders } from '../../engines/addon/homes.js';
import { firstWritable, placeFile } from './files.js';
import { download, readGiven, type PinnedFile } from './pip.js';

interface Wheel {
  machine: string;
  sha256: string;
}

const RELEASE = '6.2.1';
const WHEELS: Partial<Record<string, Wheel>> = {
  x64: { machine: 'x86_64', sha256: '2463128979ab81d2f99533fefa555c44008bd6aea5e67a19dfc09ddd3a43b3b4' },
  arm64: { machine: 'aarch64', sha256: 'a379c6c038f68d98a21ca5a5a855acba94fbbd53baa70fbcd85e3af2545969e6' },
};
const OLDEST_GLIBC = '2.28';
const INSTALL_YOURSELF = 'install SCIP 10 and set SCIPOPTDIR or SCIP_LIBRARY';

/** Installs the pinned SCIP, from `wheelFile` or else through pip, and returns its folder. */
export async function fetchScip(wheelFile?: string): Promise<string> {
  const wheel = wheelForThisHost();
  const archive = await (wheelFile === undefined
    ? download(pinned(wheel), request(wheel))
    : readGiven(pinned(wheel), wheelFile));

  const folder = await firstWritable(ownScipFolders());
  const files = unzipSync(archive, { filter: ({ name }) => /^pyscipopt\.libs\/.|\/licenses\/LICENSE$/.test(name) });
  // libscip comes last: whoever finds it must find what it depends on.
  const inOrder = Object.entries(files).sort(
    ([a], [b]) => Number(a.includes('/libscip')) - Number(b.includes('/libscip')),
  );
  for (const [name, bytes] of inOrder) await placeFile(folder, basename(name), bytes);
  return folder;
}

function wheelForThisHost(): Wheel {
  const wheel = process.platform === 'linux' ? WHEELS[process.arch] : undefined;
  if (!wheel)
    throw new Error(`there is no ready-made SCIP for ${process.platform} on ${process.arch}: ${INSTALL_YOURSELF}`);
  const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const glibc = report.header.glibcVersionRuntime;
  if (glibc === undefined || glibc.localeCompare(OLDEST_GLIBC, 'en', { numeric: true }) < 0) {
    throw new Error(`the ready-made SCIP needs glibc ${OLDEST_GLIBC} or later: ${INSTALL_YOURSELF}`);
  }
  return wheel;
}

function pinned({ machine, sha256 }: Wheel): PinnedFile {
  const name = `pyscipopt-${RELEASE}-cp311-cp311-manylinux_2_27_${machine}.manylinux_2_28_${machine}.whl`;
  return { product: 'SCIP', name, sha256, flag: '--wheel' };
}

/** With every tag spelled out, pip picks the same file whichever Python runs it. */
function request({ machine }: Wheel): string[] {
  const tags = ['--implementation=cp', '--python-version=311', '--abi=cp311', `--platform=manylinux_2_28_${machine}`];
  return ['--only-binary=:all:', ...tags, `pyscipopt==${RELEASE}`];
}
