// Compiles HiGHS into a static library for its addon. HiGHS's own build needs CMake, which users may lack.
import { existsSync } from 'node:fs';
import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { availableParallelism, freemem } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { packagePath } from '../../core/package-path.js';
import { HIGHS_VERSION, highsLibraryFolders } from '../../engines/addon/homes.js';
import { fetchHighsSource } from './fetch-highs.js';
import { firstWritable, inScratchFolder, placeFile } from './files.js';
import { requireBuildTools, runTool } from './tools.js';

const LIBRARY = 'libhighs.a';
const C_API_HEADERS = [
  'interfaces/highs_c_api.h',
  'lp_data/HighsCallbackStruct.h',
  'util/HighsType.h',
  'util/HighsInt.h',
  'HConfig.h',
];
const LICENCES = ['LICENSE.txt', 'THIRD_PARTY_NOTICES.md', 'extern/pdqsort/license.txt', 'highs/pdlp/cupdlp/LICENSE'];
/** HiGHS's own unity build has this many sources in a unit. It saves reading the same headers again and again. */
const SOURCES_IN_A_UNIT = 8;
const BYTES_FOR_A_COMPILER = 2 ** 30;

const [MAJOR, MINOR, PATCH] = HIGHS_VERSION.split('.');
const CONFIGURATION = `#pragma once
#define FAST_BUILD
#define CUPDLP_CPU
#define HIGHS_HAVE_BUILTIN_CLZ
#ifdef __x86_64__
#define HIGHS_HAVE_MM_PAUSE
#endif
#define CMAKE_BUILD_TYPE "Release"
#define HIGHS_GITHASH "n/a"
#define HIGHS_VERSION_MAJOR ${MAJOR}
#define HIGHS_VERSION_MINOR ${MINOR}
#define HIGHS_VERSION_PATCH ${PATCH}
`;

/** The folder that holds the library, its C headers under `include`, and `licences.txt`. It compiles them if need be. */
export async function provideHighsLibrary(tell: (progress: string) => void, sourceFile?: string): Promise<string> {
  const ready = highsLibraryFolders().find((folder) => existsSync(join(folder, LIBRARY)));
  if (ready !== undefined) return ready;

  requireBuildTools('HiGHS');
  const folder = await firstWritable(highsLibraryFolders());
  const archive = await fetchHighsSource(sourceFile);
  tell(`Compiling HiGHS ${HIGHS_VERSION}, which takes a few minutes, once. dscip solves without it, only more slowly`);
  await inScratchFolder(async (scratch) => {
    await writeFile(join(scratch, 'source.tar.gz'), archive);
    run(scratch, ['tar', '-xzf', 'source.tar.gz', '--strip-components=1', '--no-same-owner']);
    await compile(scratch);
    await keep(scratch, folder);
  });
  return folder;
}

async function compile(scratch: string): Promise<void> {
  await writeFile(join(scratch, 'highs', 'HConfig.h'), CONFIGURATION);
  const units = unitsOf(await readFile(join(scratch, 'cmake', 'sources.cmake'), 'utf8'));
  for (const [index, sources] of units.entries()) {
    const name = `unit-${String(index).padStart(3, '0')}${extname(sources[0] ?? '') === '.c' ? '.c' : '.cpp'}`;
    await writeFile(join(scratch, name), sources.map((source) => `#include "${source}"\n`).join(''));
  }
  await copyFile(packagePath('native', 'highs', 'library.mk'), join(scratch, 'Makefile'));
  const jobs = Math.max(1, Math.min(availableParallelism(), Math.floor(freemem() / BYTES_FOR_A_COMPILER)));
  run(scratch, [process.env.MAKE || 'make', '--silent', `--jobs=${jobs}`, `VERSION=${HIGHS_VERSION}`]);
}

/** Groups the sources that HiGHS's CMake file lists into units of compilation. */
function unitsOf(cmake: string): string[][] {
  const listed = (name: string): string[] =>
    new RegExp(`set\\(${name}_sources\\s([^)]*)\\)`).exec(cmake)?.[1]?.match(/\S+/g) ?? [];
  const cpp = ['highs', 'ipx', 'hipo', 'factor_highs', 'hipo_util'].flatMap(listed);
  const units = Array.from({ length: Math.ceil(cpp.length / SOURCES_IN_A_UNIT) }, (_, unit) =>
    cpp.slice(unit * SOURCES_IN_A_UNIT, (unit + 1) * SOURCES_IN_A_UNIT),
  );
  const c = ['cupdlp', 'basiclu'].flatMap(listed);
  return [...units, ['HighsExtrasApi.cpp', 'HighsExtrasExternalDeps.cpp'], ...c.map((source) => [source])];
}

async function keep(scratch: string, folder: string): Promise<void> {
  for (const header of C_API_HEADERS) {
    const home = join(folder, 'include', dirname(header));
    await mkdir(home, { recursive: true });
    await placeFile(home, basename(header), await readFile(join(scratch, 'highs', header)));
  }
  const licences = await Promise.all(LICENCES.map((file) => readFile(join(scratch, file), 'utf8')));
  await placeFile(folder, 'licences.txt', Buffer.from([`HiGHS ${HIGHS_VERSION}`, ...licences].join('\n\n')));
  // The library comes last: whoever finds it must find the rest.
  await placeFile(folder, LIBRARY, await readFile(join(scratch, LIBRARY)));
}

function run(cwd: string, command: string[]): void {
  const { ok, complaint } = runTool(command, { cwd });
  if (!ok) throw new Error(`HiGHS did not compile, since ${command[0]} failed:\n${complaint}`);
}
