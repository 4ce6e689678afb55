import { createHash } from 'node:crypto';
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { seal, unseal } from '../../../src/search/checkpoint/envelope.js';
import { openCheckpoints } from '../../../src/search/checkpoint/index.js';
import type { SearchState } from '../../../src/search/coordinator/search-state.js';
import { PROFILES } from '../../../src/core/messages/work.js';
import { InputError } from '../../../src/core/errors.js';

const model = (text: string, source?: string) => ({
  name: 'plan.lp',
  format: 'lp' as const,
  bytes: Buffer.from(text),
  ...(source && { sourceDigest: () => Promise.resolve(source) }),
});
const models = [model('min x')];
const stateOf = (nodes: number): SearchState => ({
  sense: 1,
  incumbent: null,
  cutoff: null,
  nodes,
  open: { type: 'everything' },
});

const number = fc.double({ noNaN: true });
const box = fc.array(fc.tuple(fc.nat(), number)).map((bounds) => ({
  sides: Int32Array.from(bounds, ([side]) => side),
  values: Float64Array.from(bounds, ([, value]) => value),
}));
const boxWith = <Extra>(extra: fc.Arbitrary<Extra>) => fc.tuple(box, extra).map(([a, b]) => ({ ...a, ...b }));
const variant = fc.record({
  solver: fc.constantFrom('scip' as const, 'cbc' as const),
  profile: fc.constantFrom(...PROFILES),
  settings: fc.option(fc.nat()),
  seed: fc.nat(),
  shareable: fc.boolean(),
  careful: fc.boolean(),
});
const anyState: fc.Arbitrary<SearchState> = fc.record({
  sense: fc.constantFrom(1 as const, -1 as const, null),
  cutoff: fc.option(number),
  nodes: fc.maxSafeNat(),
  incumbent: fc.option(
    fc.record({
      solution: fc.record({
        model: fc.nat(),
        value: number,
        objective: number,
        values: fc.float64Array({ noNaN: true }),
      }),
      names: fc.array(fc.string({ unit: 'grapheme' })),
    }),
  ),
  open: fc.oneof(
    fc.constant({ type: 'everything' as const }),
    fc.record({
      type: fc.constant('subproblems' as const),
      subproblems: fc.array(boxWith(fc.record({ model: fc.nat(), bound: number }))),
    }),
    fc.record({
      type: fc.constant('tree' as const),
      snapshot: fc.record({ variant, bytes: fc.uint8Array({ maxLength: 10_000, size: 'max' }) }),
      nodes: fc.array(boxWith(fc.record({ bound: number, estimate: number }))),
    }),
  ),
});

let folder: string;
let path: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'dscip-é '));
  path = join(folder, 'run.ckpt');
});
afterEach(() => rmSync(folder, { recursive: true }));

async function saved(of = models): Promise<Buffer> {
  await (await openCheckpoints(of, { checkpoint: path })).save(stateOf(7));
  return readFileSync(path);
}

async function refusal(paths: { checkpoint?: string; resume?: string }, of = models): Promise<string> {
  const error = await openCheckpoints(of, paths).catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return (error as InputError).message;
}

function withChecksum(content: Buffer): Buffer {
  return Buffer.concat([content, createHash('sha256').update(content).digest()]);
}

describe('saving', () => {
  test('any state comes back as it was', async () => {
    await fc.assert(
      fc.asyncProperty(anyState, async (state) => {
        const file = Buffer.concat(await seal({ models: [], state }));
        expect((await unseal(file, path)).state).toEqual(state);
      }),
      { seed: 1 },
    );
  });

  test('the last of many overlapping saves wins, as it was at the call', async () => {
    const { save } = await openCheckpoints(models, { checkpoint: path });
    const large = stateOf(0);
    large.incumbent = { solution: { model: 0, value: 0, objective: 0, values: new Float64Array(2e6) }, names: [] };
    const last = stateOf(2);
    const saves = [save(large), save(stateOf(1)), save(last)];
    last.nodes = 3;
    await Promise.all(saves);
    expect((await openCheckpoints(models, { resume: path })).resumed).toEqual(stateOf(2));
    expect(readdirSync(folder)).toEqual(['run.ckpt']);
  });

  test('a failed save names the file and does not spoil the next', async () => {
    const { save } = await openCheckpoints(models, { checkpoint: path });
    rmSync(folder, { recursive: true });
    await expect(save(stateOf(1))).rejects.toThrow(`cannot write the checkpoint ${path}: no such file or directory`);
    mkdirSync(folder);
    await save(stateOf(2));
    expect((await openCheckpoints(models, { resume: path })).resumed?.nodes).toBe(2);
  });

  test('a symbolic link stays one', async () => {
    await saved();
    const link = join(folder, 'latest');
    symlinkSync(path, link);
    await (await openCheckpoints(models, { checkpoint: link })).save(stateOf(8));
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect((await openCheckpoints(models, { resume: path })).resumed?.nodes).toBe(8);
  });

  test('a path that cannot or should not be written is refused at once', async () => {
    expect(await refusal({ checkpoint: join(folder, 'missing', 'a') })).toMatch('no such file or directory');
    expect(await refusal({ checkpoint: folder })).toMatch('not a regular file');
    expect(await refusal({ checkpoint: '' })).toMatch('not the name of a file');
    writeFileSync(path, 'min x');
    expect(await refusal({ checkpoint: path })).toMatch('not a dscip checkpoint');
    expect(readFileSync(path, 'utf8')).toBe('min x');
  });
});

describe('resuming', () => {
  test('refuses a different model, and the same ones in another order', async () => {
    const [a, b] = [model('a', 'source a'), model('b', 'source b')];
    await saved([a, b]);
    for (const other of [[a], [b, a], [a, model('c', 'source c')], [a, model('c')]]) {
      expect(await refusal({ resume: path }, other)).toMatch('belongs to a different model');
    }
  });

  test('knows the model by either its own bytes or the prepared ones', async () => {
    await saved([model('prepared', 'source')]);
    for (const same of [model('prepared anew', 'source'), { ...model('prepared', 'as UTF-16'), name: 'moved.lp' }]) {
      expect((await openCheckpoints([same], { resume: path })).resumed).toEqual(stateOf(7));
    }
  });

  test('refuses every truncation and every flipped byte', async () => {
    const file = await saved();
    for (let at = 0; at < file.length; at++) {
      writeFileSync(path, file.subarray(0, at));
      expect(await refusal({ resume: path })).toMatch('is damaged');
      writeFileSync(
        path,
        file.map((byte, index) => (index === at ? byte ^ 1 : byte)),
      );
      expect(await refusal({ resume: path })).toMatch(/is damaged|not a dscip checkpoint/);
    }
  });

  test('refuses a body of random bytes under a good checksum', async () => {
    const head = (await saved()).subarray(0, 20);
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ maxLength: 200 }), async (body) => {
        await expect(unseal(withChecksum(Buffer.concat([head, body])), path)).rejects.toThrow('is damaged');
      }),
      { seed: 1 },
    );
  });

  test('refuses a newer version and a missing file', async () => {
    const content = (await saved()).subarray(0, -32);
    content.writeUInt32LE(2, 16);
    writeFileSync(path, withChecksum(content));
    expect(await refusal({ resume: path })).toMatch(/format version 2.*update dscip/);
    expect(await refusal({ resume: join(folder, 'none') })).toMatch('no such file or directory');
  });
});
