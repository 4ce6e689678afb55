import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { packagePath } from '../../../src/core/package-path.js';
import { runCli, startNode } from '../../support/cli.js';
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

test.each([
  ['duals.mjs', /^oven: 0 to spare, one more is worth 2.25$[^]*^profit 107.25 with one more of oven$/m],
  ['explain.mjs', /^ {2}time for training: Bo \+ Cy <= 7\n {2}Ann <= 5\nwithout .*: optimal/m],
  ['alternatives.mjs', /^133: roof, solar, windows\n(130: .*\n){3}128: .*\n$/],
])('%s gives its answer', async (example, answer) => {
  expect(await run(example)).toMatch(answer);
});

test('tour.mjs finds the tour that dscip tsp finds', async () => {
  const { objective } = JSON.parse((await runCli(['tsp', '--cities', '14', '--seed', '1', '--json'])).stdout);
  expect(await run('tour.mjs', '14')).toContain(`optimal: a tour of length ${objective.toFixed(3)}`);
});

test("the tutorial's program prints what its comments say", async () => {
  const page = readFileSync(packagePath('docs', 'tutorial.md'), 'utf8');
  const program = Array.from(page.matchAll(/^```js\n([^]*?)^```/gm), ([, code]) => code).join('');
  const { stdout } = await startNode(['--input-type=module', '-e', program], { env: { FORCE_COLOR: '0' } }).ended;
  expect(stdout).toBe(Array.from(program.matchAll(/^\/\/ (.*\n)/gm), ([, line]) => line).join(''));
});
