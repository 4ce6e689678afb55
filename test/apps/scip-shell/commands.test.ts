import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseArguments } from '../../../src/apps/scip-shell/arguments.js';
import { parseCommands, splitWords } from '../../../src/apps/scip-shell/commands.js';

test('any words come back from a line on which they are quoted', () => {
  const word = fc.string({ unit: fc.constantFrom(...'a "\'\\é\t') });
  const quoted = (text: string, mark: string) => mark + text.replace(new RegExp(`[${mark}\\\\]`, 'g'), '\\$&') + mark;
  fc.assert(
    fc.property(fc.array(word), fc.constantFrom('"', "'"), (words, mark) => {
      expect(splitWords(words.map((text) => quoted(text, mark)).join('  '))).toEqual(words);
    }),
    { seed: 1 },
  );
  expect(splitWords(String.raw`my\ model.lp C:\x a"b c"d "open end`)).toEqual([
    'my model.lp',
    'C:\\x',
    'ab cd',
    'open end',
  ]);
});

test('a line may hold several commands, and nothing counts after quit', () => {
  const line =
    'set limits time 1e3 set heuristics emphasis off read a.lp read a.sol optimize write solution b quit count';
  expect(parseCommands(['set lp advanced pricing s', 'set load my.set', line])).toEqual([
    { type: 'set', setting: ['lp/pricing', 's'] },
    { type: 'load', path: 'my.set' },
    { type: 'set', setting: ['limits/time', '1e3'] },
    { type: 'set', setting: ['heuristics/emphasis', 'off'] },
    { type: 'read', path: 'a.lp' },
    { type: 'start', path: 'a.sol' },
    { type: 'optimize' },
    { type: 'write', path: 'b' },
  ]);
});

test.each([
  [['-c', 'display statistics'], 'command "display statistics" is not supported'],
  [['-c', 'write problem a.mps'], 'command "write problem a.mps" is not supported'],
  [['-c', 'set save a.set'], 'command "set save a.set" is not supported'],
  [['-c', 'read'], '"read" needs the name of a file'],
  [['-c', 'optimize'], 'read a model before "optimize"'],
  [['-c', 'read a.lp optimize read b.lp write solution b.sol'], '"write solution" needs "optimize"'],
  [['-b', 'batch'], 'argument "-b" is not supported'],
  [['-f', 'a.lp', '-c', 'quit'], '-f does not go with -c'],
  [['-q', '-s'], '-s needs a value'],
  [['-q'], 'no interactive shell'],
])('%j is refused', (args, message) => {
  expect(() => parseArguments(args)).toThrow(message);
});
