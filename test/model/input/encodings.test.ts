import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import type { ModelFormat } from '../../../src/core/messages/work.js';
import { CAFE_LP, CAFE_MPS, edit, expectOptimum, refusal, useSolver } from './support.js';

const solve = useSolver();

const SAMPLES: [ModelFormat, string, number][] = [
  ['lp', CAFE_LP, 26],
  ['mps', CAFE_MPS, 26],
  ['pip', edit(CAFE_LP, ['Maximize', 'Maximise']), 26],
  ['nl', readFileSync(new URL('writers/pyomo.nl', import.meta.url), 'utf8'), 19],
  ['opb', '* #variable= 2 #constraint= 1\nmin: +3 x1 +2 x2;\n+1 x1 +1 x2 >= 1;\n', 2],
  ['wbo', '* #variable= 1 #constraint= 2\nsoft: 9;\n[3] +1 x1 >= 1;\n[2] -1 x1 >= 0;\n', 2],
  ['cnf', 'c two clauses\np cnf 2 2\n1 2 0\n-1 0\n', 0],
  ['fzn', 'var 1..9: n;\nconstraint int_le(n, 7);\nsolve maximize n;\n', 7],
  [
    'cip',
    'STATISTICS\n  Problem name     : one\nOBJECTIVE\n  Sense            : maximize\nVARIABLES\n' +
      '  [integer] <n>: obj=1, original bounds=[0,9]\nCONSTRAINTS\n  [linear] <c>: +2<n>[I] <= 15;\nEND\n',
    7,
  ],
  [
    'osil',
    '<?xml version="1.0"?>\n<osil>\n<instanceData>\n<variables numberOfVariables="1"><var name="n" ub="7"/></variables>\n' +
      '<objectives><obj maxOrMin="max" numberOfObjCoef="1"><coef idx="0">1</coef></obj></objectives>\n</instanceData>\n</osil>\n',
    7,
  ],
];

const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');
const utf32 = (text: string): Buffer => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)!).buffer);
const SAVINGS: Record<string, (text: string) => Buffer> = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 and CRLF': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16 without a mark': (text) => utf16(text).swap16(),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'CR line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no-break spaces and minus signs': (text) => Buffer.from(text.replaceAll(' ', '\u00a0').replaceAll('-', '−')),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
  'Ctrl-Z at the end': (text) => Buffer.from(`${text}\x1a`),
  'gzip around UTF-16': (text) => gzipSync(utf16(`\ufeff${text}`)),
};

describe.each(SAMPLES)('%s', (format, text, optimum) => {
  test.each(Object.keys(SAVINGS))('with %s', async (saving) => {
    expectOptimum(await solve({ bytes: SAVINGS[saving]!(text), format }), optimum);
  });

  test('is told from its content', async () => {
    expectOptimum(await solve({ text, name: 'download.txt' }), optimum);
  });

  test.each(['', ' \n\n', 'Dear Sam,\nthe model will follow.\n'])('refuses the file %j', async (content) => {
    await expect(solve({ text: content, format })).rejects.toMatchObject({ name: 'InputError' });
  });
});

test('a Windows code page keeps its names, with a warning unless the file declares it', async () => {
  const text = edit(CAFE_LP, ['tea', 'th\xe9'], ['cake', '\x80\x9cuf']);
  const result = await solve({ bytes: Buffer.from(text, 'latin1'), name: 'cafe.lp' });
  expectOptimum(result, 26, { thé: 4, '€œuf': 3 });
  expect(result.warnings).toEqual([expect.stringMatching(/cafe.lp, line 2: not UTF-8/)]);
  expect((await solve({ bytes: Buffer.from(`\\ENCODING=ISO-8859-1\n${text}`, 'latin1') })).warnings).toEqual([]);
});

test('signs pasted from a document mean what they show', async () => {
  expectOptimum(await solve({ text: edit(CAFE_LP, ['2 cake <= 7', '–2 ca\u200bke ≥ −7'], ['<=', '≤']) }), 26);
});

test('damaged text is refused', async () => {
  expect(await refusal({ text: edit(CAFE_LP, ['oven', 'ov\0en']) })).toMatch(/line 4: a zero byte/);
  expect(await refusal({ bytes: utf16(`\ufeff${CAFE_LP}`).subarray(0, 51) })).toMatch(/UTF-16LE text but is damaged/);
});
