import { execFile, type ExecFileOptions } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { packagePath } from '../../src/core/package-path.js';
import { highsLibraryFolders } from '../../src/engines/addon/homes.js';

export const sandbox = mkdtempSync(join(tmpdir(), 'dscip-install-'));
// One check runs as another user.
chmodSync(sandbox, 0o755);

/** A newcomer's environment: it leads to none of this checkout's tools, and to no SCIP that was set up before. */
const newcomer = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(SCIP|DSCIP_|VITEST|NODE_(ENV|PATH)$|npm_(package|lifecycle)_)/.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  XDG_CACHE_HOME: join(sandbox, 'cache'),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

/** Compiling HiGHS takes minutes, and this checkout's build has shown that it works. So the newcomer has its library. */
export function lendHighsLibrary(): void {
  const library = highsLibraryFolders().find((folder) => existsSync(join(folder, 'libhighs.a')));
  if (library === undefined) throw new Error("these checks need this checkout's HiGHS: run `npm run build`");
  mkdirSync(join(newcomer.XDG_CACHE_HOME, 'dscip'), { recursive: true });
  symlinkSync(library, join(newcomer.XDG_CACHE_HOME, 'dscip', basename(library)));
}

/** Resolves to standard output, and rejects with all output when the command fails. */
export async function run(cwd: string, [command, ...args]: string[], options: ExecFileOptions = {}): Promise<string> {
  const env = { ...newcomer, ...options.env };
  try {
    return (await promisify(execFile)(command, args, { ...options, cwd, env, encoding: 'utf8' })).stdout;
  } catch (error) {
    const { message, stdout } = error as Error & { stdout: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

/** A git repository of the working tree as it is now, committed or not. */
export async function snapshotRepository(): Promise<string> {
  const repository = join(sandbox, 'repository');
  const listed = await run(packagePath(), ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const file of listed.split('\0').filter((name) => name !== '' && existsSync(packagePath(name)))) {
    cpSync(packagePath(file), join(repository, file));
  }
  const git = ['git', '-c', 'user.name=check', '-c', 'user.email=check@localhost', '-c', 'commit.gpgsign=false'];
  for (const step of [['init'], ['add', '--all'], ['commit', '--message=Snapshot']])
    await run(repository, [...git, ...step]);
  return repository;
}

export function emptyProject(name: string): string {
  const folder = join(sandbox, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  return folder;
}
