import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, scratch, startNode } from '../support/cli.js';

async function runTests(CI: string, source: string) {
  const files = scratch();
  mkdirSync(files('test'));
  writeFileSync(files('test/a.test.ts'), `test('passes', () => {});\n${source}`);
  const config = join(projectRoot, 'vitest.config.js');
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--globals', '--config', config, '--root', files()];
  return startNode(args, { env: { CI } }).ended;
}

const SKIPS = `
  describe.skipIf(true)('a suite', () => test('lacks its addon', () => {}));
  test('lacks its tool', ({ skip }) => skip());`;

test('a skipped test fails the run in CI, by its name', async () => {
  const { code, stderr } = await runTests('true', SKIPS);
  expect(code).toBe(1);
  expect(stderr).toMatch(/skipped.*a suite > lacks its addon\n.*skipped.*lacks its tool/);
});

test('and not elsewhere', async () => {
  expect((await runTests('', SKIPS)).code).toBe(0);
});
