import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseOptions } from '../../../src/apps/ampl/options.js';
import { prepareModel, readSettings, readStart } from '../../../src/model/input/index.js';
import { parseDecimal } from '../../../src/model/input/numbers.js';
import { InputError } from '../../../src/core/errors.js';
import { useFolder, useSolver } from './support.js';

const solve = useSolver();
const save = useFolder();
const SCALE = Number(process.env.DSCIP_TEST_RUNS ?? 60);
const runs = (each: number): fc.Parameters<unknown> => ({
  seed: Number(process.env.DSCIP_TEST_SEED ?? 1),
  numRuns: each * SCALE,
});
const written = (name: string): string => readFileSync(new URL(`writers/${name}`, import.meta.url), 'utf8');

/** The sample with a few tokens dropped, replaced or added, and sometimes cut short. */
function mutations(sample: string): fc.Arbitrary<string> {
  const tokens = sample.match(/\s+|\w+|[^]/g)!;
  const odd = ['', '\n', ' ', '-', '[', ']', ':', '$', '*', '\\', '"', '1e999', '-1e30', 'inf', '0', '.', 'é', '\0'];
  const change = fc.tuple(
    fc.nat(tokens.length - 1),
    fc.oneof(fc.constantFrom(...odd), fc.constantFrom(...tokens)),
    fc.boolean(),
  );
  const changes = fc.array(fc.noBias(change), { minLength: 1, maxLength: 3 });
  return fc.tuple(changes, fc.option(fc.nat(sample.length), { freq: 2 })).map(([list, end]) => {
    const changed = [...tokens];
    for (const [at, token, keep] of list) changed[at] = keep ? `${changed[at]}${token}` : token;
    return changed.join('').slice(0, end !== null && end % 4 === 0 ? end : undefined);
  });
}

async function accepts(read: () => unknown): Promise<boolean> {
  try {
    await read();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

test.each(['gurobi-extras.lp', 'cplex-extras.mps', 'glpk.mps'])(
  'a damaged %s is refused, or becomes a model that SCIP reads',
  async (name) => {
    const outcomes = new Set<boolean>();
    const property = fc.asyncProperty(mutations(written(name)), async (text) => {
      const accepted = await accepts(() => prepareModel({ text, name }));
      outcomes.add(accepted);
      if (accepted) await solve({ text, name }, { timeLimit: 1 });
    });
    await fc.assert(property, runs(5));
    expect(outcomes.size).toBe(2);
  },
);

test.each<[string, string, (text: string) => unknown]>([
  ['.nl file', written('pyomo.nl'), (text) => prepareModel({ text, format: 'nl' })],
  [
    'solution',
    `objective value: 1\n"a b" 2 (obj:1)\n${written('gurobi.sol')}`,
    (text) => readStart(save('a.sol', text)),
  ],
  ['XML solution', written('cplex.sol'), (text) => readStart(save('a.sol', text))],
  [
    'settings file',
    'emphasis: hardlp\na/b = "c" fix\nlimits/gap = 0.1 # d\n',
    (text) => readSettings(save('a.set', text)),
  ],
  ['option string', 'threads=2 gap 0.1 settings="a b.set" a/b = c', (text) => parseOptions(text, [])],
])('a damaged %s is read or refused, and nothing else', async (_, sample, read) => {
  const outcomes = new Set<boolean>();
  await fc.assert(
    fc.asyncProperty(mutations(sample), async (text) => void outcomes.add(await accepts(() => read(text)))),
    runs(5),
  );
  expect(outcomes.size).toBe(2);
});

test('arbitrary bytes are refused as LP and as MPS', async () => {
  const property = fc.asyncProperty(fc.uint8Array(), fc.constantFrom('lp', 'mps'), async (bytes, format) => {
    expect(await accepts(() => prepareModel({ bytes, format }))).toBe(false);
  });
  await fc.assert(property, runs(10));
});

test('numbers are read to the last bit', () => {
  const words = fc.oneof(
    fc.stringMatching(/^[-+]?\d{0,19}\.?\d{0,19}([eE][-+]?\d{0,3})?$/),
    fc.string({ unit: fc.constantFrom(...'01.e+-'), maxLength: 6 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
    fc.double({ min: 0.001, max: 1000, noNaN: true }).map(String),
  );
  const property = fc.property(words, (word) => {
    expect(parseDecimal(Buffer.from(`9${word}9`), 1, word.length + 1)).toBe(word === '' ? NaN : Number(word));
  });
  fc.assert(property, runs(200));
});
