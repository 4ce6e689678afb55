import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { get } from 'node:https';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startCli } from '../../support/cli.js';
import { eventually, scratchFolder, smallModel, TestService, TOKEN } from './support.js';

test.skipIf(spawnSync('openssl', ['version']).error)('it serves TLS, under a token of its own that lasts', async () => {
  const [cert, key] = [join(scratchFolder(), 'cert.pem'), join(scratchFolder(), 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test';
  spawnSync('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1', '-out', cert, '-keyout', key]);
  const service = new TestService(scratchFolder(), '');
  await service.start('--threads', '1', '--tls-cert', cert, '--tls-key', key);
  const tokenFile = join(service.data, 'token');
  const token = readFileSync(tokenFile, 'utf8').trim();
  expect(statSync(tokenFile).mode & 0o777).toBe(0o600);
  expect(service.stdout).toContain(tokenFile);
  expect(service.stdout + service.stderr).not.toContain(token);

  await service.stop('SIGINT');
  await service.start('--threads', '1', '--tls-cert', cert, '--tls-key', key);
  const options = { ca: readFileSync(cert), headers: { authorization: `Bearer ${token}` }, agent: false };
  const [response] = await once(get(`${service.url}/jobs`, options), 'response');
  expect(response.resume().statusCode).toBe(200);
});

test('without local workers a job waits for an agent, which may leave again', async () => {
  const service = await new TestService().start('--threads', '0', '--listen', '127.0.0.1:0');
  const id = await service.submit(smallModel());
  expect(await service.job(id)).toMatchObject({ state: 'queued', result: null });

  const address = /dscip agent (\S+)/.exec(service.stdout)![1]!;
  const agent = startCli(['agent', address, '--threads', '1', '--name', 'guest'], { env: { DSCIP_TOKEN: TOKEN } });
  expect((await service.finished(id)).result).toMatchObject({ objective: 13, workers: [{ host: 'guest' }] });
  expect(await service.api.hosts()).toMatchObject([{ host: 'guest', workers: 1 }]);
  agent.child.kill();
  await eventually(async () => expect(await service.api.hosts()).toEqual([]));
});

test('a bad flag is named', async () => {
  await expect(new TestService().start('--max-queue', '0')).rejects.toThrow(/exit code 2: .*--max-queue must be/);
});
