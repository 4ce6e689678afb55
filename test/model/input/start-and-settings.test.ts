import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSolution, readSettings, readStart } from '../../../src/model/input/index.js';
import { ANY_NAME } from './random-models.js';
import { useFolder } from './support.js';

const save = useFolder();

test('a written solution reads back with any names and every digit', async () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
  const property = fc.asyncProperty(fc.array(fc.tuple(ANY_NAME, value)), async (entries) => {
    const values = Object.fromEntries(entries);
    const path = save('any.sol', formatSolution({ status: 'optimal', objective: 1, values }));
    expect(new Map(Object.entries(await readStart(path)))).toEqual(new Map(entries));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ['SCIP', 'solution status: optimal solution found\nobjective value:   26\ntea   4 \t(obj:2)\nNAMES  3.0 \t(obj:6)\n'],
  ['MIPLIB', '=obj= 26\ntea 4\nNAMES 3e0'],
  ['dscip as JSON', '{"status":"optimal","values":{"tea":4,"NAMES":3}}'],
  ['CBC at a limit', 'Stopped on time - objective value 26\n      0 tea  4  2\n**    7 NAMES  3  6\n'],
  [
    'CPLEX',
    '<CPLEXSolution><variable\n value=\'4\' name=\'t&#101;a\'/><variable name="NAMES" value="3"/></CPLEXSolution>',
  ],
  ['PowerShell', Buffer.from('\ufefftea\u00a04\r\n\r\nNAMES\t3\r\n', 'utf16le')],
])('reads a solution from %s', async (_, content) => {
  expect(await readStart(save('start.sol', content))).toEqual({ tea: 4, NAMES: 3 });
});

test.each([
  ['tea 4\ncake 2,5', /line 2: "2,5" is not a number/],
  ['tea 4\ncake', /line 2: expected a variable and its value/],
  ['tea 4\ntea 5', /line 2: "tea" has two different values/],
  ['tea inf', /line 1: the value of "tea" is not finite/],
  ['Infeasible - objective value 3\n 0 tea 4 2\n', /no solution in the file/],
  [
    'Model status\nInfeasible\n\n# Primal solution values\nNone\n\n# Dual solution values\nFeasible\n# Columns 1\ntea 4\n',
    /no solution in the file/,
  ],
  ['Model status\nOptimal\n# Columns 2\ntea 4\n', /the file ends early/],
  ['<CPLEXSolution>\n<variable name="tea" value="4"/>', /line 2: the file ends early/],
  ['', /no solution in the file/],
  [formatSolution({ status: 'infeasible', objective: null, values: null }), /no solution in the file/],
])('refuses the solution %j', async (content, message) => {
  await expect(readStart(save('bad.sol', content))).rejects.toThrow(message);
});

test('reads settings as SCIP does, in any encoding', async () => {
  const text =
    '\ufeff# tuned\r\nemphasis: heuristics off\r\nlimits/gap=1\r\n a/b = "x # y" fix # why\r\nlimits/gap = 0.5';
  expect(await readSettings(save('tuned.set', Buffer.from(text, 'utf16le')))).toEqual({
    'heuristics/emphasis': 'off',
    'a/b': 'x # y',
    'limits/gap': '0.5',
  });
});

test.each([
  ['\nlimits/gap = 0,5', /bad.set, line 2: "0,5" is not a number/],
  ['limits/gap 0.5', /line 1: expected name = value/],
  ['limits/time = 1 000', /line 1: expected name = value/],
])('refuses the settings %j', async (content, message) => {
  await expect(readSettings(save('bad.set', content))).rejects.toThrow(message);
});
