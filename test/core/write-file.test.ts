import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { linkSync, symlinkSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { checkWritable, writeWhole } from '../../src/core/write-file.js';

let folder: string;
const at = (name: string) => join(folder, name);
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'dscip-write-'))));
afterEach(() => rmSync(folder, { recursive: true }));

test('a replaced file keeps its permissions and the links to it, and no draft is left', async () => {
  writeFileSync(at('file'), 'old and longer');
  chmodSync(at('file'), 0o640);
  symlinkSync('file', at('link'));
  await writeWhole(at('link'), 'new');
  expect(readFileSync(at('file'), 'utf8')).toBe('new');
  expect(statSync(at('file')).mode & 0o777).toBe(0o640);
  expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder)).toEqual(['file', 'link']);
});

test('a link that dangles gets its target, and the longest name works', async () => {
  const name = 'x'.repeat(255);
  symlinkSync(name, at('link'));
  await writeWhole(at('link'), [Buffer.from('a'), Buffer.from('b')]);
  expect(readFileSync(at(name), 'utf8')).toBe('ab');
});

test('a pipe is written to and not replaced', async () => {
  execFileSync('mkfifo', [at('pipe')]);
  await checkWritable('--out', at('pipe'));
  const [text] = await Promise.all([readFile(at('pipe'), 'utf8'), writeWhole(at('pipe'), 'through')]);
  expect(text).toBe('through');
  expect(statSync(at('pipe')).isFIFO()).toBe(true);
});

test('a full disk is named', async () => {
  await expect(writeWhole('/dev/full', 'text')).rejects.toMatchObject({
    code: 'ERR_DSCIP_WRITE',
    message: expect.stringContaining('cannot write /dev/full: the disk is full'),
  });
});

test('a path that cannot be written is refused beforehand, with the cause', async () => {
  writeFileSync(at('model'), '');
  linkSync(at('model'), at('alias'));
  symlinkSync('loop', at('loop'));
  for (const [path, cause] of [
    [at('no/file'), 'its folder does not exist'],
    [folder, 'it is a folder'],
    [at('new/'), 'it is a folder'],
    [at('model/file'), 'not a directory'],
    [at('loop'), 'its symbolic links form a loop'],
    [at('alias'), `it would replace ${at('model')}`],
    [`${folder}/./report`, `it would replace ${at('report')}`],
    ['', 'it is not the name of a file'],
  ] as const) {
    await expect(checkWritable('--out', path, [at('model'), at('report')])).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(`cannot write --out ${path}: ${cause}`),
    });
  }
  await checkWritable('--out', at('fine'), [at('model')]);
  await checkWritable('--out', '/dev/stdout', ['/dev/stdout']);
  expect(readdirSync(folder)).toEqual(['alias', 'loop', 'model']);
});
