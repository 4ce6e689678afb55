// Feeds damaged and oversized files to the readers, and to SCIP whatever they accept. It prints one line of JSON.
// Usage: fuzz.js ROUNDS SEED LAST SAMPLE...   LAST is a file that always holds the current input, for a crash.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../src/core/errors.js';
import { loadAddon } from '../../src/engines/addon/addon.js';
import { prepareModel, readStart } from '../../src/model/input/index.js';

const [rounds, seed, last, ...samples] = process.argv.slice(2) as [string, string, string, ...string[]];
const ODD = [...'\n -+[]():$*\\"<>=^,.0é\0', '', '1e999', '-1e30', 'inf', '<->', '\xff\xff\xff\x7f'];

let state = Number(seed);
const below = (limit: number): number => (state = (state * 48271) % 2147483647) % limit;
const pick = <T>(items: T[]): T => items[below(items.length)]!;

/** Drops, repeats or replaces a few tokens or lines, and sometimes cuts the file short. */
function damage(sample: string): Buffer {
  const parts = sample.match(below(4) === 0 ? /.*\n|.+/g : /\s+|\w+|[^]/g) ?? [''];
  for (let changes = 1 + below(3); changes > 0; changes--) {
    parts.splice(below(parts.length), below(2), pick(below(2) === 0 ? ODD : parts));
  }
  return Buffer.from(parts.join('').slice(0, below(10) === 0 ? below(sample.length + 1) : undefined), 'latin1');
}

const repeat = (count: number, part: (k: number) => string): string =>
  Array.from({ length: count }, (_, k) => part(k)).join('');
const NL = (logical: number): string =>
  `g3 1 1 0\n 1 0 1 0 0 ${logical}\n 0 1\n 0 0\n 1 1 1\n 0 0 0 1\n 0 0 1 0 0\n 0 0\n 0 0\n 0 0 0 0 0\nb\n0 0 9\n`;
/** Files of one thing many times over, on which work that grows faster than the size would not end. */
const MANY = 100_000;
const OVERSIZED: [name: string, text: () => string][] = [
  ['hyphens.lp', () => `min\n${repeat(MANY, (k) => ` + a-${k}b`)}\nend`],
  ['signs.lp', () => `\\ SCIP STATISTICS\nmin\n x ${'-'.repeat(10 * MANY)} ${'+ '.repeat(MANY)}y\nend`],
  ['unused.lp', () => `min\n x\ngeneral\n${repeat(MANY, (k) => ` unused${k}`)}\nend`],
  ['labels.lp', () => `min\n x\nst\n${repeat(MANY, () => ' c: x >= 1\n')}end`],
  ['costs.lp', () => `min\n x${repeat(MANY, (k) => ` + __pwl(x${k})`)}\nPWLObj\n x: (0, 0) (1, 1)\nend`],
  ['points.lp', () => `min\n y\ngeneral constraints\n y = PWL ( x ) :${repeat(MANY, (k) => ` (${k}, ${k % 7})`)}\nend`],
  ['operands.lp', () => `min\n y\ngeneral constraints\n y = MAX (${repeat(MANY, (k) => `x${k},`)}1)\nend`],
  ['bounds.mps', () => `ROWS\n N c\nCOLUMNS\n x c 1\nBOUNDS\n${repeat(MANY, (k) => ` SC B y${k} 9\n`)}ENDATA\n`],
  ['deep.nl', () => `${NL(1)}O0 0\nn0\nL0\n${'o34\n'.repeat(MANY)}n1\n`],
  ['wide.nl', () => `${NL(1)}O0 0\nn0\nL0\no71\n${MANY}\n${repeat(MANY, (k) => `o24\nv0\nn${k}\n`)}`],
  ['nested.nl', () => `${NL(1)}O0 0\nn0\nL0\n${'o73\no23\nv0\nn4\n'.repeat(450)}n1\n`],
  ['nested.osil', () => '<a b="c">'.repeat(MANY)],
];

const tally = { accepted: 0, refused: 0, refusedByScip: [] as string[], slowest: { name: '', seconds: 0 } };

async function attempt(name: string, bytes: Buffer, reachesScip: boolean): Promise<void> {
  writeFileSync(last, bytes);
  const start = performance.now();
  try {
    const model = /\.(?:sol|mst|json)$/.test(name) ? void (await readStart(last)) : await prepareModel({ bytes, name });
    tally.accepted++;
    if (model && reachesScip) {
      const solver = new (loadAddon().Solver)('model');
      try {
        solver.read(model.bytes, model.format);
      } catch (error) {
        // What dscip writes itself, SCIP must be able to read.
        if (model.format === 'mps' || name.endsWith('.nl') !== (model.format === 'nl')) {
          tally.refusedByScip.push(`${(error as Error).message}\n${bytes.toString()}`);
        }
      }
      solver.free();
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    tally.refused++;
  }
  const seconds = (performance.now() - start) / 1000;
  if (seconds > tally.slowest.seconds) tally.slowest = { name, seconds };
}

for (const path of samples) {
  const sample = readFileSync(path, 'latin1');
  for (let round = 0; round < Number(rounds); round++) await attempt(basename(path), damage(sample), true);
}
for (const [name, text] of OVERSIZED) await attempt(name, Buffer.from(text()), false);
console.log(JSON.stringify({ ...tally, megabytes: process.resourceUsage().maxRSS / 1000 }));
