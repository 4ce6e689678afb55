import { execFile, spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, beforeEach, expect } from 'vitest';
import { cliPath, projectRoot } from '../../support/cli.js';

const python = process.env.DSCIP_TEST_PYTHON ?? 'python3';

export const near = (value: number): unknown => expect.closeTo(value, 3);

/**
 * Runs a script of test/apps once for the tests of a file, with `dscip` on its PATH, and gives the JSON on its last line.
 * Without the Python package the tests are skipped, except in CI.
 */
export function usePython(needs: string, ...script: string[]) {
  const answers = {};
  const missing = !process.env.CI && spawnSync(python, ['-c', `import ${needs}`]).status !== 0;
  beforeEach(({ skip }) => skip(missing, `${python} has no ${needs}: set DSCIP_TEST_PYTHON`));
  beforeAll(async () => {
    if (missing) return;
    const folder = mkdtempSync(join(tmpdir(), 'dscip tools '));
    try {
      writeFileSync(join(folder, 'dscip'), '#!/bin/sh\nexec "$TEST_NODE" "$TEST_CLI" "$@"\n');
      chmodSync(join(folder, 'dscip'), 0o755);
      const env = {
        ...process.env,
        PATH: `${folder}${delimiter}${process.env.PATH}`,
        TMPDIR: folder,
        TEST_NODE: process.execPath,
        TEST_CLI: cliPath,
      };
      const path = join(projectRoot, 'test', 'apps', ...script);
      const { stdout } = await promisify(execFile)(python, ['-B', path], { env, cwd: folder });
      Object.assign(answers, JSON.parse(stdout.trim().split('\n').at(-1)!));
    } finally {
      rmSync(folder, { recursive: true });
    }
  }, 300_000);
  return answers;
}
