import { chmodSync, existsSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { quote } from '../../../src/cluster/launch/agent-script.js';
import type { Result } from '../../../src/api/library/types.js';
import { cliPath, runCli, scratch, startCli } from '../../support/cli.js';
import { endlessModel, tinyModel } from '../../support/models.js';
import { hasSsh, startSsh } from './daemons.js';
import { freePorts, processesWith } from './processes.js';

const PATIENTLY = { timeout: 60_000, interval: 100 };

describe.skipIf(!hasSsh)('--ssh', () => {
  let sshd: Awaited<ReturnType<typeof startSsh>>;
  beforeAll(async () => void (sshd = await startSsh()));
  afterAll(() => sshd?.stop());

  function solveOn(hosts: string, model = tinyModel) {
    const path = scratch({ 'model.lp': model.text })('model.lp');
    return [
      'solve',
      path,
      '--json',
      '--threads=0',
      '--agent-threads=1',
      `--ssh=${hosts}`,
      `--ssh-config=${sshd.config}`,
    ];
  }

  /** An endless solve on `alpha` that has a solution. */
  async function underWay() {
    const [port] = await freePorts(1);
    const token = `secret-${port}-token`;
    const run = startCli([...solveOn('alpha', endlessModel()), `--listen=${port}`], { env: { DSCIP_TOKEN: token } });
    await vi.waitFor(() => expect(run.output.stderr).toMatch(/record +\d/), PATIENTLY);
    const started = () => processesWith(`:${port}`);
    const agent = started().find(({ args }) => args.includes('agent'))!;
    return { ...run, token, started, agent };
  }

  test('solves on every host that answers, and warns of the others', async () => {
    const { code, stdout, stderr } = await runCli(solveOn('alpha,dead,beta'));
    expect(code, stderr).toBe(0);
    const result: Result = JSON.parse(stdout);
    expect(result.objective).toBe(23);
    expect(result.workers.map(({ host }) => host).sort()).toEqual(['alpha', 'beta']);
    expect(stderr).toMatch(/warning: ssh dead: .*Connection refused/);
  });

  test("a port after the host wins over the configuration's", async () => {
    const { code, stderr } = await runCli(solveOn(`dead:${sshd.port}`));
    expect(code, stderr).toBe(0);
  });

  test('fails when no host answers', async () => {
    const { code, stderr } = await runCli(solveOn('dead'));
    expect(code).toBe(1);
    expect(stderr).toMatch('there are no other workers');
  });

  test.for(['SIGINT', 'SIGKILL'] as const)('shows no token, and leaves nothing running after %s', async (signal) => {
    const { child, ended, token, started, agent } = await underWay();
    expect(agent).toBeDefined();
    expect(processesWith(token)).toEqual([]);
    child.kill(signal);
    expect((await ended).code).toBe(signal === 'SIGINT' ? 130 : null);
    await vi.waitFor(() => expect(started()).toEqual([]), PATIENTLY);
  });

  test('ends with the best solution when the last agent dies', async () => {
    const { ended, agent } = await underWay();
    process.kill(agent.pid, 'SIGKILL');
    const { code, stdout, stderr } = await ended;
    expect(code).toBe(1);
    expect(stderr).toMatch('there are no other workers');
    expect(JSON.parse(stdout).objective).toBeGreaterThan(0);
  });

  test('a path stays text in the remote command', async () => {
    const name = `it's "$(false) $HOME" \\ é; dscip`;
    const exports = process.env.SCIP_LIBRARY ? `export SCIP_LIBRARY=${quote(process.env.SCIP_LIBRARY)}\n` : '';
    const path = scratch({
      [name]: `#!/bin/sh\n${exports}: > "$0.ran"\nexec ${quote(process.execPath)} ${quote(cliPath)} "$@"\n`,
    });
    chmodSync(path(name), 0o755);
    const { code, stderr } = await runCli([...solveOn('alpha'), `--remote-dscip=${path(name)}`]);
    expect(code, stderr).toBe(0);
    expect(existsSync(path(`${name}.ran`))).toBe(true);
  });
});
