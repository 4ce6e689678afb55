import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { captureModels, formatSolution, prepareModel, type ModelSource } from '../../../src/model/input/index.js';
import { CAFE_LP, CAFE_MPS, edit, expectOptimum, useSolver } from './support.js';

const solve = useSolver();

async function constraintNames(source: ModelSource, ...names: string[]): Promise<(string | undefined)[]> {
  const model = await prepareModel(source);
  return names.map((name) => model.constraintName(name));
}

test('a prepared model is not prepared again, and keeps its names', async () => {
  const model = await prepareModel({ text: edit(CAFE_LP, ['tea', '%tea']) });
  expect(captureModels(model)[0]).toBe(model);
  expect(await prepareModel(model)).toBe(model);
  expectOptimum(await solve(model), 26, { '%tea': 4 });
});

test('the constraints of an LP file keep their labels', async () => {
  const more = ' oven: tea <= 9\n tea <= 8\n if: b = 1 -> tea = 1\nBinary\n b\nSOS\n pick: S1:: tea:1 cake:2\nGeneral';
  const text = edit(CAFE_LP, ['General', more]);
  const names = await constraintNames({ text }, 'R0', 'R1', 'R2', 'R3', 'indrhs_R4', 'indlin_indlhs_R4', 'R5', 'obj');
  expect(names).toEqual(['oven', 'staff', 'oven#2', undefined, 'if', 'if', 'pick', undefined]);
});

test('the rows of an MPS file keep their names, however SCIP must spell them', async () => {
  const text = edit(CAFE_MPS, ['oven', '50%'], ['staff', 's'.repeat(300)]);
  expect(await constraintNames({ text }, '50%25', '%#0', 'qmatrix')).toEqual(['50%', 's'.repeat(300), undefined]);
});

test('the constraints of an .nl file are named by its .row file, or by position', async () => {
  const path = fileURLToPath(new URL('writers/pyomo.nl', import.meta.url));
  const rows = readFileSync(path.replace(/nl$/, 'row'), 'utf8').split('\n');
  expect(await constraintNames(path, 'lc0', 'lc2', 'objcons')).toEqual([rows[0], rows[2], undefined]);
  expect(await constraintNames({ bytes: readFileSync(path) }, 'lc2')).toEqual(['lc2']);
});

test('a solution file holds every digit', () => {
  const text = formatSolution({ status: 'node-limit', objective: 1 / 3, values: { x: 0.1 + 0.2 } });
  expect(text).toMatch(/node limit reached\nobjective value: 0.3333333333333333\nx +0.30000000000000004\n$/);
});
