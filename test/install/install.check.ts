// Every way to get dscip, each ending in a solved model. Later checks use the tarball that an earlier one packs.
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ExecFileOptions } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { packagePath } from '../../src/core/package-path.js';
import { emptyProject, lendHighsLibrary, run, sandbox, snapshotRepository } from './sandbox.js';

const MODEL = 'Maximize\n 5 a + 4 b\nSubject To\n 6 a + 4 b <= 24\n a + 2 b <= 6\nGeneral\n a b\nEnd\n';
const SOLVED = { status: 'optimal', objective: 20 };
const PREBUILT = `prebuilds/${process.platform}-${process.arch}/dscip.node`;
const WITHOUT_CBC = { PKG_CONFIG_LIBDIR: sandbox, PKG_CONFIG_PATH: '' };
const model = join(sandbox, 'model.lp');
const clone = join(sandbox, 'clone');
let repository: string;
let tarball: string;

beforeAll(async () => {
  writeFileSync(model, MODEL);
  lendHighsLibrary();
  repository = await snapshotRepository();
});

afterAll(async () => {
  await run(sandbox, ['chmod', '-R', 'u+w', '.']);
  rmSync(sandbox, { recursive: true });
});

function dscip(project: string, args: string[], options?: ExecFileOptions): Promise<string> {
  return run(project, [join(project, 'node_modules/.bin/dscip'), ...args], options);
}

async function expectCommandToSolve(project: string, options?: ExecFileOptions): Promise<void> {
  expect(JSON.parse(await dscip(project, ['solve', model, '--json'], options))).toMatchObject(SOLVED);
}

async function expectEnginesIn(folder: string, project: string): Promise<void> {
  const findings = await dscip(project, ['doctor']);
  expect(findings).toMatch(new RegExp(`^ok +HiGHS .*/${folder}/`, 'm'));
  expect(findings).toMatch(/^ok +CP-SAT/m);
}

async function expectLibraryToSolve(project: string): Promise<void> {
  const body = 'solve(process.argv[2], { threads: 2 }).then((result) => console.log(JSON.stringify(result)));';
  const programs = { 'main.mjs': "import { solve } from 'dscip';", 'main.cjs': "const { solve } = require('dscip');" };
  for (const [name, head] of Object.entries(programs)) {
    writeFileSync(join(project, name), `${head}\n${body}\n`);
    expect(JSON.parse(await run(project, ['node', name, model])), name).toMatchObject(SOLVED);
  }
}

describe('a fresh clone', () => {
  test('npm start sets everything up, solves the example and changes no tracked file', async () => {
    await run(sandbox, ['git', 'clone', repository, clone]);
    expect(await run(clone, ['npm', 'start'])).toMatch(/optimal[^]*5811/i);
    expect(await run(clone, ['git', 'status', '--porcelain'])).toBe('');
    expect(await run(clone, ['node', 'dist/cli.js', 'doctor'])).toMatch(/^ok +HiGHS/m);
  });

  test('npm pack, with nothing installed, packs a prebuilt addon and no tests or build output', async () => {
    rmSync(join(clone, 'node_modules'), { recursive: true });
    const [{ filename, files }] = JSON.parse(await run(clone, ['npm', 'pack', '--json', '--foreground-scripts=false']));
    tarball = join(clone, filename);
    const paths = files.map(({ path }: { path: string }) => path);
    expect(paths).toContain(PREBUILT);
    expect(paths).toContain(PREBUILT.replace('dscip.node', 'dscip_highs.licences.txt'));
    expect(paths.filter((path: string) => /^(src|test|build[^/]*|\.cache|native\/test)\//.test(path))).toEqual([]);
  });
});

describe('from the tarball', () => {
  const project = emptyProject('from tarball');

  test('the command and the library solve, with no compiler', async () => {
    await run(project, ['npm', 'install', tarball], { env: { ...WITHOUT_CBC, CXX: 'false' } });
    await expectCommandToSolve(project);
    await expectLibraryToSolve(project);
    await expectEnginesIn('prebuilds', project);
  });

  test('it takes at most 35 MB of the disk, without SCIP', async () => {
    const bytes = parseInt(
      await run(project, ['du', '--summarize', '--block-size=1', '--exclude=.cache', 'node_modules']),
    );
    console.log(`The install takes ${(bytes / 1e6).toFixed(1)} MB`);
    expect(bytes).toBeLessThanOrEqual(35e6);
  });

  test('the bundled libraries need no package that is not installed', async () => {
    const program = "for (const name of fs.readdirSync('dist/vendor')) require(`./dist/vendor/${name}`)";
    await run(join(project, 'node_modules/dscip'), ['node', '--eval', program]);
  });

  test('the types hold from ESM and from CommonJS', async () => {
    const program = `
      import { solve, type Result } from 'dscip';
      import { connect } from 'dscip/client';
      export const result: Promise<Result> = solve('model.lp', { threads: 2 });
      // @ts-expect-error: fails only while the types are real
      void solve('model.lp', { threads: 'two' });
      // @ts-expect-error: likewise
      void connect(1);`;
    for (const name of ['typed.mts', 'typed.cts']) writeFileSync(join(project, name), program);
    const tsc = [
      packagePath('node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'node16',
      '--target',
      'es2022',
    ];
    const nodeTypes = ['--typeRoots', packagePath('node_modules/@types'), '--types', 'node'];
    expect(await run(project, [...tsc, ...nodeTypes, 'typed.mts', 'typed.cts'])).toBe('');
  });
});

describe('from a git URL', () => {
  test('the command and the library solve, with an addon compiled on install', async () => {
    const project = emptyProject('from git, café');
    await run(project, ['npm', 'install', `git+file://${repository}`]);
    expect(existsSync(join(project, 'node_modules/dscip/build/Release/dscip.node'))).toBe(true);
    await expectEnginesIn('build/Release', project);
    await expectCommandToSolve(project);
    await expectLibraryToSolve(project);
  });
});

describe('without install scripts, in a read-only folder', () => {
  const project = emptyProject('read-only');
  const prebuilt = join(project, 'node_modules/dscip', PREBUILT);
  const home = join(sandbox, 'home');
  // Root may write anywhere, so it hands over to nobody.
  const user: ExecFileOptions = {
    ...(process.getuid?.() === 0 && { uid: 65534, gid: 65534 }),
    env: { ...WITHOUT_CBC, HOME: home, XDG_CACHE_HOME: undefined, CCACHE_DISABLE: '1' },
  };

  beforeAll(async () => {
    await run(project, ['npm', 'install', '--ignore-scripts', tarball]);
    await run(project, ['chmod', '-R', 'a+rX,a-w', '.']);
    mkdirSync(home);
    chmodSync(home, 0o777);
  });

  test('the client loads without the addon or SCIP', async () => {
    const program =
      "import('dscip/client').then(({ connect }) => console.log(typeof connect, typeof require('dscip/client').connect))";
    expect(await run(project, ['node', '--no-addons', '--eval', program], user)).toBe('function function\n');
  });

  test("two set-ups at once leave one whole SCIP in the user's cache", async ({ skip }) => {
    const refusal = await dscip(project, ['solve', model], user).then(() => null, String);
    if (refusal === null) skip('this host has a SCIP of its own');
    expect(refusal).toContain('dscip setup');

    await Promise.all([dscip(project, ['setup'], user), dscip(project, ['setup'], user)]);
    const files = readdirSync(join(home, `.cache/dscip/scip-10.0.2-${process.arch}`));
    expect(files.filter((name) => !/^(lib|LICENSE$)/.test(name))).toEqual([]);
    await expectCommandToSolve(project, user);
  });

  test('a prebuilt addon that does not load is replaced by one compiled here', async () => {
    chmodSync(prebuilt, 0o644);
    writeFileSync(prebuilt, 'for another kind of host');
    await expect(dscip(project, ['solve', model], user)).rejects.toThrow('dscip setup');

    await dscip(project, ['setup'], user);
    expect(await dscip(project, ['doctor'], user)).toContain(join(home, '.cache/dscip/addon-'));
    await expectCommandToSolve(project, user);
  });
});
