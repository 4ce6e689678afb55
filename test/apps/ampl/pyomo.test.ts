import { execFile, spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { packagePath } from '../../../src/core/package-path.js';
import { useFolder } from '../../model/input/support.js';

const save = useFolder();
const python = process.env.DSCIP_TEST_PYTHON ?? 'python3';

test('Pyomo gets the status and values of an optimal, an infeasible and a time-limited model', async ({ skip }) => {
  if (spawnSync(python, ['-c', 'import pyomo']).status !== 0) skip(`${python} has no Pyomo: set DSCIP_TEST_PYTHON`);
  const command = save('dscip', '#!/bin/sh\nexec "$TEST_NODE" "$TEST_CLI" "$@"\n');
  chmodSync(command, 0o755);
  const env = {
    ...process.env,
    PATH: `${dirname(command)}${delimiter}${process.env.PATH}`,
    TEST_NODE: process.execPath,
    TEST_CLI: packagePath('dist', 'cli.js'),
  };
  const { stdout } = await promisify(execFile)(python, [packagePath('test', 'apps', 'ampl', 'pyomo_models.py')], {
    env,
  });
  const { optimal, infeasible, limited } = JSON.parse(stdout.trim().split('\n').at(-1)!);

  const near = (value: number): unknown => expect.closeTo(value, 2);
  expect(optimal).toMatchObject({ condition: 'optimal', objective: near(125) });
  expect(optimal.values).toEqual({ tea: near(4), cake: near(3), open: near(1), tip: near(1.5) });
  expect(infeasible).toEqual({ condition: 'infeasible', code: 200 });
  // Pyomo has this one name for every limit.
  expect(limited).toMatchObject({ condition: 'maxIterations', code: 402, violation: near(0) });
});
