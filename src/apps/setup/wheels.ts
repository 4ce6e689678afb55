// The makers of SCIP and of OR-Tools publish their libraries for Linux inside Python wheels. They need no Python to run.
import { basename } from 'node:path';
import { unzipSync } from 'fflate';
import { OR_TOOLS_VERSION, orToolsFolders, ownScipFolders } from '../../engines/addon/homes.js';
import { firstWritable, placeFile } from './files.js';
import { download, readGiven } from './pip.js';

interface Wheel {
  product: string;
  /** The flag of `dscip setup` that takes the file from the user. */
  flag: string;
  project: string;
  release: string;
  /** By Node's name of the processor. `glibc` is the first tag in the file's name. */
  builds: Partial<Record<string, { glibc: string; sha256: string }>>;
  /** The paths of its libraries, and how the name of the main one begins. */
  libraries: RegExp;
  main: string;
  folders: () => string[];
  /** What to do on a host for which there is none. */
  remedy: string;
}

export const SCIP_WHEEL: Wheel = {
  product: 'SCIP',
  flag: '--wheel',
  project: 'pyscipopt',
  release: '6.2.1',
  builds: {
    x64: { glibc: '2_27', sha256: '2463128979ab81d2f99533fefa555c44008bd6aea5e67a19dfc09ddd3a43b3b4' },
    arm64: { glibc: '2_27', sha256: 'a379c6c038f68d98a21ca5a5a855acba94fbbd53baa70fbcd85e3af2545969e6' },
  },
  libraries: /^pyscipopt\.libs\/./,
  main: 'libscip',
  folders: ownScipFolders,
  remedy: 'install SCIP 10 and set SCIPOPTDIR or SCIP_LIBRARY',
};

export const OR_TOOLS_WHEEL: Wheel = {
  product: 'CP-SAT',
  flag: '--cp-sat-wheel',
  project: 'ortools',
  release: OR_TOOLS_VERSION,
  builds: {
    x64: { glibc: '2_27', sha256: '7a85a68ffb3fc1967e78624f40d3707aae459e82e3f2d9fe02e91788b3c7bf2a' },
    arm64: { glibc: '2_26', sha256: 'c3bcccd15ef3fc6ac10bfa11630ba6dfe437d4fd1374a5b33f4773b7fee0f877' },
  },
  libraries: /^ortools\/?\.libs\/./,
  main: 'libortools',
  folders: orToolsFolders,
  remedy: 'dscip solves without it',
};

const MACHINES: Partial<Record<string, string>> = { x64: 'x86_64', arm64: 'aarch64' };
const OLDEST_GLIBC = '2.28';

/** Installs a pinned wheel's libraries and licence, from `file` or else through pip. */
export async function installWheel(wheel: Wheel, file?: string): Promise<void> {
  const archive = await fetchWheel(wheel, file);
  const folder = await firstWritable(wheel.folders());
  const isWanted = (name: string): boolean => wheel.libraries.test(name) || name.endsWith('/licenses/LICENSE');
  const files = Object.entries(unzipSync(archive, { filter: ({ name }) => isWanted(name) }));
  // The main library comes last: whoever finds it must find what it depends on.
  const isMain = (name: string): number => Number(basename(name).startsWith(wheel.main));
  for (const [name, bytes] of files.sort(([a], [b]) => isMain(a) - isMain(b))) {
    await placeFile(folder, basename(name), bytes);
  }
}

function fetchWheel({ product, flag, project, release, builds, remedy }: Wheel, file?: string): Promise<Buffer> {
  const build = process.platform === 'linux' ? builds[process.arch] : undefined;
  if (!build)
    throw new Error(`there is no ready-made ${product} for ${process.platform} on ${process.arch}: ${remedy}`);
  const report = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
  const glibc = report.header.glibcVersionRuntime;
  if (glibc === undefined || glibc.localeCompare(OLDEST_GLIBC, 'en', { numeric: true }) < 0) {
    throw new Error(`the ready-made ${product} needs glibc ${OLDEST_GLIBC} or later: ${remedy}`);
  }

  const machine = MACHINES[process.arch];
  const platform = `manylinux_2_28_${machine}`;
  const name = `${project}-${release}-cp311-cp311-manylinux_${build.glibc}_${machine}.${platform}.whl`;
  const pinned = { product, name, sha256: build.sha256, flag };
  if (file !== undefined) return readGiven(pinned, file);
  // With every tag spelled out, pip picks the same file whichever Python runs it.
  const tags = ['--implementation=cp', '--python-version=311', '--abi=cp311', `--platform=${platform}`];
  return download(pinned, ['--only-binary=:all:', ...tags, `${project}==${release}`]);
}
