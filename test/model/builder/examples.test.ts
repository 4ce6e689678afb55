import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { packagePath } from '../../../src/core/package-path.js';
import { CAFE_LP, useFolder } from '../input/support.js';

const save = useFolder();

async function run(example: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(process.execPath, [packagePath('examples', example), ...args])).stdout;
}

test('facilities.mjs serves each shop from one depot', async () => {
  const output = await run('facilities.mjs');
  expect(output).toMatch(/^optimal: \d+\n/);
  expect(output.match(/(?<= serves )\w+/g)?.sort()).toEqual(['Bath', 'Derby', 'Exeter', 'Oxford', 'York']);
});

test('frontier.mjs shows risk rising with return, in at most three funds', async () => {
  const lines = (await run('frontier.mjs')).trim().split('\n');
  const risks = lines.map((line) => Number(/risk ([\d.]+)/.exec(line)![1]));
  expect(risks).toHaveLength(4);
  expect(risks).toEqual(risks.toSorted((a, b) => a - b));
  for (const line of lines) expect(line.split(',').length).toBeLessThanOrEqual(3);
});

test('watch.mjs shows incumbents and the optimum', async () => {
  expect(await run('watch.mjs', save('cafe.lp', CAFE_LP))).toMatch(/found 26\noptimal: 26, bound 26, 2 nonzero/);
  expect(await run('watch.mjs')).toMatch(/^optimal: /m);
});
