// What a user is told, by each command, on a host where something is wrong.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scipInfo } from '../../../src/engines/addon/addon.js';
import { locateOrTools } from '../../../src/engines/cp-sat/locate.js';
import { locateAddon } from '../../../src/engines/addon/locate-addon.js';
import type { Finding } from '../../../src/apps/setup/doctor.js';
import { cliPath, runCli, scratch, startNode } from '../../support/cli.js';

async function doctor(env = {}) {
  const { code, stdout } = await runCli(['doctor', '--json'], { env });
  return { code, findings: Object.fromEntries((JSON.parse(stdout) as Finding[]).map((found) => [found.name, found])) };
}

/** Makes lib/libscip.so in a new folder. */
function compileLibrary(source: string): string {
  const file = scratch()('lib/libscip.so');
  mkdirSync(dirname(file));
  execFileSync(process.env.CXX ?? 'g++', ['-shared', '-fPIC', '-x', 'c++', '-o', file, '-'], { input: source });
  return file;
}

function fakeScip(major: number): string {
  return compileLibrary(`extern "C" {
    int SCIPmajorVersion() { return ${major}; }
    int SCIPminorVersion() { return 2; }
    int SCIPtechVersion() { return 1; }
  }`);
}

function addonsWithoutHighs(): string {
  return scratch({ 'dscip.node': readFileSync(locateAddon('dscip')) })();
}

describe('another major version of SCIP', () => {
  test.each([9, 11])('%i is refused by its number', async (major) => {
    const env = { SCIP_LIBRARY: fakeScip(major) };
    const { code, stdout, stderr } = await runCli(['solve', 'examples/warehouses.lp'], { env });
    expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
    expect(stderr).toContain(env.SCIP_LIBRARY);
    expect(stderr).toContain(`SCIP ${major}`);
    expect(stderr).toContain('SCIP 10');
  });

  test('is passed over when a SCIP 10 comes later in the search', async () => {
    const env = {
      SCIP_LIBRARY: '',
      SCIPOPTDIR: dirname(dirname(fakeScip(9))),
      LD_LIBRARY_PATH: dirname(scipInfo().path),
    };
    const { code, findings } = await doctor(env);
    expect(code).toBe(0);
    expect(findings.SCIP.detail).toMatch(/^10\.\S+ from LD_LIBRARY_PATH/);
    expect(findings.SCIP.detail).toMatch(/\npassed over \S+libscip.so \(SCIPOPTDIR\): it is SCIP 9/);
  });
});

describe('doctor', () => {
  test('names the SCIP in use and solves with it', async () => {
    const { code, stdout } = await runCli(['doctor']);
    expect(code).toBe(0);
    expect(stdout).toContain(scipInfo().path);
    expect(stdout).toMatch(/^ok +Solving/m);
  });

  test('says why it passed over each other SCIP', async () => {
    const path = scratch({ 'libscip.so.8.0': '', 'libscip.so.10.0': '' });
    const later = await doctor({ SCIP_LIBRARY: '', LD_LIBRARY_PATH: `${dirname(scipInfo().path)}:${path()}` });
    expect(later.findings.SCIP.detail).toContain(`${path('libscip.so.8.0')} (LD_LIBRARY_PATH): it is not SCIP 10`);
    expect(later.findings.SCIP.detail).toContain(`${path('libscip.so.10.0')} (LD_LIBRARY_PATH): it comes later`);
    const hidden = await doctor({ SCIP_LIBRARY: scipInfo().path, LD_LIBRARY_PATH: path() });
    expect(hidden.findings.SCIP.detail).toContain(`${path('libscip.so.10.0')} (LD_LIBRARY_PATH): SCIP_LIBRARY is set`);
  });

  test('reports HiGHS, and solves without it', async ({ skip }) => {
    skip(!locateAddon('dscip_highs'), 'HiGHS is not built');
    expect((await doctor()).findings.HiGHS).toMatchObject({
      state: 'ok',
      detail: expect.stringMatching(/^1\.16\.1: /),
    });
    const { code, findings } = await doctor({ DSCIP_ADDON_DIR: addonsWithoutHighs() });
    expect([code, findings.Solving.state]).toEqual([0, 'ok']);
    expect(findings.HiGHS).toMatchObject({ state: 'absent', advice: expect.stringContaining('dscip setup') });
  });

  test('reports CP-SAT, and solves without it', async ({ skip }) => {
    skip(!locateOrTools(), 'CP-SAT is not installed');
    expect((await doctor()).findings['CP-SAT']).toMatchObject({
      state: 'ok',
      detail: expect.stringMatching(/^9\.15\./),
    });
    const env = { DSCIP_ADDON_DIR: addonsWithoutHighs() };
    expect((await doctor(env)).findings['CP-SAT']).toMatchObject({
      state: 'absent',
      advice: expect.stringContaining('dscip setup'),
    });
    const asked = await runCli(['solve', 'examples/warehouses.lp', '--solver', 'cp-sat'], { env });
    expect([asked.code, asked.stderr]).toEqual([1, expect.stringMatching(/CP-SAT is not installed.*dscip setup/)]);
  });

  test('survives a library that kills whoever loads it', async () => {
    const deadly = compileLibrary('#include <csignal>\nint x = std::raise(SIGKILL);');
    const { code, findings } = await doctor({ SCIP_LIBRARY: deadly });
    expect(code).toBe(1);
    expect(findings.SCIP).toMatchObject({ state: 'failed', detail: expect.stringContaining('SIGKILL') });
    expect(findings.SCIP.advice).toContain('SCIP_LIBRARY');
  });

  test('names the tools to install when the addon does not load', async () => {
    const folder = scratch({ 'dscip.node': 'for another kind of host' })();
    const { code, findings } = await doctor({ DSCIP_ADDON_DIR: folder, PATH: folder, CXX: '', MAKE: '' });
    expect(code).toBe(1);
    expect(findings.Addon).toMatchObject({ state: 'failed', detail: expect.stringContaining('does not load') });
    expect(findings.Addon.advice).toMatch(/apt install g\+\+ make.*dscip setup/);
  });
});

describe('setup', () => {
  test('needs no tool on a host that is ready', async () => {
    const { code, stdout, stderr } = await runCli(['setup'], {
      env: {
        PATH: scratch()(),
        DSCIP_SKIP_HIGHS: locateAddon('dscip_highs') ? '' : '1',
        DSCIP_SKIP_CP_SAT: locateOrTools() ? '' : '1',
      },
    });
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^Ready, with SCIP 10\./);
  });

  test('goes on without engines that it cannot build, and leaves them out when told to', async () => {
    const env = { DSCIP_ADDON_DIR: addonsWithoutHighs(), PATH: scratch()(), CXX: '', MAKE: '', DSCIP_SKIP_HIGHS: '' };
    const failing = await runCli(['setup'], { env });
    expect([failing.code, failing.stderr]).toEqual([0, expect.stringMatching(/without HiGHS.*apt install g\+\+ make/)]);
    expect(await runCli(['setup', '--no-highs', '--no-cp-sat'], { env })).toMatchObject({ code: 0, stderr: '' });
  });

  test('fetches nothing that SCIP_LIBRARY would hide', async () => {
    const { code, stderr } = await runCli(['setup'], { env: { SCIP_LIBRARY: scratch()('missing.so') } });
    expect(code).toBe(1);
    expect(stderr).toContain('missing.so');
    expect(stderr).toContain('mend it or unset it');
  });

  test.each([
    ['is not the pinned one', 'other.whl', 'SHA-256'],
    ['is missing', 'missing.whl', 'missing.whl'],
  ])('refuses a wheel that %s', async (_, name, cause) => {
    const { code, stderr } = await runCli(['setup', '--wheel', scratch({ 'other.whl': 'PK' })(name)]);
    expect(code).toBe(2);
    expect(stderr).toContain(cause);
  });
});

test('set-up on another system says that only the client works there', async () => {
  const pretend = 'data:text/javascript,Object.defineProperty(process,"platform",{value:"darwin"})';
  const { code, stderr } = await startNode(['--import', pretend, cliPath, 'setup']).ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/only on Linux.*dscip\/client/)]);
});
