import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/cli.js';

const read = (...path: string[]) => readFileSync(join(projectRoot, ...path), 'utf8');
const captures = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

function textOf(folders: string[], files: RegExp): string {
  return folders
    .flatMap((folder) => readdirSync(join(projectRoot, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter((file) => files.test(file) && !file.startsWith('test/project'))
    .map((file) => read(file))
    .join('\n');
}

const product = textOf(['src', 'scripts'], /\.[jt]s$/);
const native = textOf(['native'], /\.(cc|h)$/);
const development = textOf(['test', 'stress', 'bench'], /\.[jt]s$/);
const listed = captures(read('docs/environment.md'), /^\|([^|]+)/gm).flatMap((cell) => captures(cell, /`(\w+)`/g));

test('docs/environment.md lists every variable that the source reads', () => {
  const used = new Set([
    ...captures(product, /\bprocess\.env\.(\w+)/g),
    ...captures(product, /\benv(?:\.|\[['`])([A-Z][A-Z_]+)/g),
    ...captures(product, /\{([^{}]+)\} = process\.env/g).flatMap((names) => captures(names, /(?:^|,)\s*(\w+)/g)),
    ...captures(product + development, /\b(DSCIP_[A-Z_]+)/g),
    ...captures(native, /getenv\("(\w+)"/g),
    ...captures(development, /\bprocess\.env\.(\w+)/g),
  ]);
  expect([...used]).toEqual(expect.arrayContaining(['dscip_options', 'SLURM_NNODES', 'CONDA_PREFIX', 'FUZZ_SEED']));
  expect([...used].filter((name) => !listed.includes(name))).toEqual([]);
});

test('and none that is gone', () => {
  const everything = product + native + development;
  expect(listed.filter((name) => !new RegExp(`\\b${name}\\b`).test(everything))).toEqual([]);
});
