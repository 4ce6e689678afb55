import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Model } from '../../model/builder/index.js';
import { InputError, messageOf } from '../../core/errors.js';
import { writeWhole } from '../../core/write-file.js';
import { edgeName, flowModel } from './flow-model.js';
import { shortestEdges, type Instance } from './instance.js';

const MOST_SPLIT = 12;

/** In the format that the file's name gives. */
export async function writeModel(model: Model, path: string): Promise<void> {
  const [, format, zipped] = /\.(lp|mps)(\.gz)?$/.exec(path.toLowerCase()) ?? [];
  if (!format) throw new InputError(`cannot tell the format of ${path}: end it in .lp, .mps, .lp.gz or .mps.gz`);
  const text = format === 'lp' ? model.toLp() : model.toMps();
  await writeWhole(path, zipped ? gzipSync(text) : text);
}

/** One LP file for each way to fix the `split` shortest edges. The digits in its name are their values. */
export async function writeSubproblems(instance: Instance, split: number, folder: string): Promise<void> {
  if (!(split >= 1 && split <= MOST_SPLIT)) {
    throw new InputError(`--write-subproblems needs --split K, with K from 1 to ${MOST_SPLIT}`);
  }
  const names = shortestEdges(instance, split).map(edgeName);
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`cannot write ${folder}: ${messageOf(error)}`);
  });
  // A wildcard would take what is left of another split for a part of this one.
  const stale = (await readdir(folder)).find((file) => {
    const digits = /^subproblem-([01]+)\.lp$/.exec(file)?.[1];
    return digits !== undefined && digits.length !== split;
  });
  if (stale) throw new InputError(`${folder} holds another split (${stale}): choose an empty folder`);

  for (let part = 0; part < 2 ** split; part++) {
    const digits = part.toString(2).padStart(split, '0');
    const fixed = new Map(names.map((name, place) => [name, Number(digits[place])]));
    await writeModel(flowModel(instance, fixed), join(folder, `subproblem-${digits}.lp`));
  }
}
