// Needs DSCIP_TEST_PYTHON with pulp, pyomo, highspy, pyscipopt, ortools, linopy and swiglpk.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useSolver } from '../test/model/input/support.js';

const MODELS = Number(process.env.DSCIP_TEST_RUNS ?? 200);
const FORMATS = { pulp: 2, pyomo: 3, highs: 2, scip: 6, ortools: 2, linopy: 2, glpk: 3 };

const solve = useSolver();
const folder = mkdtempSync(join(tmpdir(), 'dscip-writers-'));

async function write(tool: string): Promise<[path: string, optimum: number | null][]> {
  const script = fileURLToPath(new URL('input/write.py', import.meta.url));
  const python = process.env.DSCIP_TEST_PYTHON ?? 'python3';
  await promisify(execFile)(python, [script, tool, String(MODELS), folder], { maxBuffer: 1e8 });
  return JSON.parse(readFileSync(join(folder, `${tool}.json`), 'utf8')) as [string, number | null][];
}

beforeAll(async () => void (await write('optima')), 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

test.each(Object.entries(FORMATS))(
  'what %s writes in %d formats has the optimum of the model',
  async (tool, formats) => {
    const files = await write(tool);
    expect(files).toHaveLength(MODELS * formats);
    const wrong: string[] = [];
    for (const [path, optimum] of files) {
      const outcome = await solve(path).then(
        ({ status, objective }) => (status === 'optimal' ? objective : status),
        (error: Error) => error.message,
      );
      const right = optimum === null ? outcome === 'infeasible' : Math.abs(Number(outcome) - optimum) < 1e-4;
      if (!right) wrong.push(`${path}: ${outcome}, not ${optimum ?? 'infeasible'}\n${readFileSync(path, 'latin1')}`);
    }
    expect(wrong.slice(0, 2).join('\n'), `${wrong.length} files`).toBe('');
  },
);
