// What a user is told, by each command, on a host where something is wrong.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scipInfo } from '../../../src/engines/addon/addon.js';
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
  });
});

describe('doctor', () => {
  test('names the SCIP in use and solves with it', async () => {
    const { code, stdout } = await runCli(['doctor']);
    expect(code).toBe(0);
    expect(stdout).toContain(scipInfo().path);
    expect(stdout).toMatch(/^ok +Solving/m);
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
    const { code, stdout, stderr } = await runCli(['setup'], { env: { PATH: scratch()() } });
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^Ready, with SCIP 10\./);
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
