import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { packagePath } from '../src/core/package-path.js';
import { real, writeNl, type Line } from '../test/model/input/nl-files.js';
import { CAFE_LP, useFolder } from '../test/model/input/support.js';

const CAPS = { secondsInAll: 500, secondsForOneFile: 15, megabytes: 1000 };
const save = useFolder();

const OSIL = `<?xml version="1.0"?>
<osil><!-- a note --><instanceData><variables numberOfVariables="1"><var name="n" ub='7'/></variables>
<objectives><obj maxOrMin="max" numberOfObjCoef="1"><coef idx="0">1</coef></obj></objectives></instanceData></osil>
`;
// x < max(y, 1) or x * y != 1
const LOGIC: Line[] = [
  ['o', 20],
  ['o', 22],
  ['v', 0],
  ['o', 12],
  [2],
  ['v', 1],
  ['n', real(1)],
  ['o', 30],
  ['o', 2],
  ['v', 0],
  ['v', 1],
  ['n', real(1)],
];

function samples(): string[] {
  const kept = ['writers', 'samples/written'].flatMap((name) => {
    const folder = packagePath('test', 'model', 'input', name);
    return readdirSync(folder).map((file) => join(folder, file));
  });
  return [
    ...kept.filter((path) => /\.(?:lp|mps|nl|sol|mst|json)$/.test(path)),
    save('model.osil', OSIL),
    save('model.zip', zipSync({ 'cafe.lp': Buffer.from(CAFE_LP) })),
    save('text.nl', writeNl({ costs: [1, 2], logical: [LOGIC] }, 'text').bytes),
    save('binary.nl', writeNl({ costs: [1, 2], logical: [LOGIC] }, 'little-endian').bytes),
  ];
}

test('damaged and oversized files are read or refused, in silence and within the caps', async () => {
  const script = packagePath('build', 'input-fuzz.js');
  const last = packagePath('build', 'input-fuzz.last');
  const entryPoints = [packagePath('stress', 'input', 'fuzz.ts')];
  await build({ entryPoints, bundle: true, platform: 'node', format: 'esm', outfile: script });
  const args = [script, process.env.DSCIP_TEST_RUNS ?? '1000', process.env.DSCIP_TEST_SEED ?? '1', last, ...samples()];
  const child = spawn(process.execPath, [`--max-old-space-size=${CAPS.megabytes}`, ...args], {
    timeout: 1000 * CAPS.secondsInAll,
  });
  const [output, errors, ending] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  expect({ errors, ending }, `the last input is in ${last}`).toEqual({ errors: '', ending: [0, null] });

  const { refusedByScip, ...tally } = JSON.parse(output);
  console.log(tally);
  expect(refusedByScip.slice(0, 5).join('\n')).toBe('');
  expect(Math.min(tally.accepted, tally.refused)).toBeGreaterThan(0);
  expect(tally.slowest.seconds).toBeLessThan(CAPS.secondsForOneFile);
  expect(tally.megabytes).toBeLessThan(CAPS.megabytes);
});
