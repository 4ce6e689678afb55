import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MODEL_FORMATS } from '../../../core/messages/work.js';
import { InputError, messageOf } from '../../../core/errors.js';
import type { Answer, Run } from './types.js';

export interface BenchModel {
  name: string;
  path: string;
  optimum: number | 'infeasible';
}

const EXTENSION = new RegExp(`\\.(${MODEL_FORMATS.join('|')})(\\.gz)?$`, 'i');

/** Every third model of a folder, by sorted name, is set `aside` to confirm what `tuning` on the others has gained. */
export type Part = 'tuning' | 'aside' | 'all';

/** The models of a folder, or the `wanted` ones, in the order of its optima.solu. */
export async function findModels(folder: string, wanted?: string[], part: Part = 'all'): Promise<BenchModel[]> {
  const optima = await readOptima(join(folder, 'optima.solu'));
  const files = (await readdir(folder)).filter((file) => EXTENSION.test(file));
  const paths = new Map(files.map((file) => [file.replace(EXTENSION, ''), join(folder, file)]));
  for (const name of wanted ?? paths.keys()) {
    if (!paths.has(name)) throw new InputError(`${folder} has no model named ${name}`);
    if (!optima.has(name)) throw new InputError(`optima.solu gives no optimum for ${name}: add it, or use --models`);
  }
  const aside = [...paths.keys()].sort().filter((_, index) => index % 3 === 2);
  const taken = (name: string): boolean =>
    (wanted?.includes(name) ?? true) && (part === 'all' || aside.includes(name) === (part === 'aside'));
  const models = [...optima].flatMap(([name, optimum]) => {
    const path = paths.get(name);
    return path !== undefined && taken(name) ? [{ name, path, optimum }] : [];
  });
  if (models.length === 0)
    throw new InputError(`${folder} has no models${part === 'all' ? '' : ` for --part ${part}`}`);
  return models;
}

/** MIPLIB's format. Its other tags (=best=, =unkn=, =unbd=) give nothing that an optimum could be checked against. */
async function readOptima(path: string): Promise<Map<string, BenchModel['optimum']>> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new InputError(`cannot read ${path}: ${messageOf(error)}`);
  });
  const optima = new Map<string, BenchModel['optimum']>();
  for (const [index, line] of bytes
    .toString()
    .split(/\r\n?|\n/)
    .entries()) {
    const [tag, name = '', value] = line.trim().split(/\s+/);
    if (tag === '=inf=') optima.set(name, 'infeasible');
    if (tag !== '=opt=') continue;
    if (!Number.isFinite(Number(value))) throw new InputError(`${path}:${index + 1}: expected "=opt= NAME VALUE"`);
    optima.set(name, Number(value));
  }
  return optima;
}

/** Compares an answer with the known result. */
export function judge(answer: Answer, optimum: BenchModel['optimum']): Pick<Run, 'verdict' | 'problem'> {
  const { status, objective, bound } = answer;
  const expect = (holds: boolean, verdict: Run['verdict']): Pick<Run, 'verdict' | 'problem'> =>
    holds
      ? { verdict, problem: null }
      : { verdict: 'wrong', problem: `${status} with objective ${objective} and bound ${bound}, expected ${optimum}` };

  if (status === 'time-limit') {
    if (objective === null) return expect(true, 'limit');
    return expect(optimum !== 'infeasible' && (bound === null || between(optimum, objective, bound)), 'limit');
  }
  if (!['optimal', 'infeasible', 'unbounded', 'infeasible-or-unbounded'].includes(status)) {
    return { verdict: 'failed', problem: `stopped with the status ${status}` };
  }
  if (optimum === 'infeasible') return expect(status.startsWith('infeasible'), 'right');
  return expect(status === 'optimal' && objective !== null && between(optimum, objective, objective), 'right');
}

/** Published optima are rounded to about eight digits, and solvers accept violations of 1e-6. */
export function between(optimum: number, a: number, b: number): boolean {
  const tolerance = 1e-5 + 1e-7 * Math.abs(optimum);
  return Math.min(a, b) - tolerance <= optimum && optimum <= Math.max(a, b) + tolerance;
}
