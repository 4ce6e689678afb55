import { readText } from '../../model/input/index.js';
import { checkJobOptions } from '../../api/library/options.js';
import { InputError } from '../../core/errors.js';
import { checkWritable, writeWhole } from '../../core/write-file.js';
import { writeModel, writeSubproblems } from '../tsp/files.js';
import { flowModel } from '../tsp/flow-model.js';
import { randomInstance, type Instance } from '../tsp/instance.js';
import { splitOnShortestEdges } from '../tsp/split.js';
import { tourOf, type Tour } from '../tsp/tour.js';
import { parseTsplib } from '../tsp/tsplib.js';
import type { TspFlags } from './tsp-flags.js';
import { runSolve } from './run-solve.js';

export async function runTsp(flags: TspFlags): Promise<void> {
  const { svg, split, 'write-model': modelFile, 'write-subproblems': folder } = flags;
  checkJobOptions({ split, seed: flags.seed });
  if (!flags.solve && (svg !== undefined || (modelFile ?? folder) === undefined)) {
    throw new InputError('--no-solve goes with --write-model or --write-subproblems, and not with --svg');
  }
  if (folder !== undefined && flags['split-vars'] !== undefined) {
    throw new InputError('--write-subproblems splits on the shortest edges: use --split K, not --split-vars');
  }
  await checkWritable('--write-model', modelFile, [flags.file, flags.start, svg, flags.solution, flags.report]);
  const instance = await instanceOf(flags);
  const model = flowModel(instance);
  if (modelFile !== undefined) await writeModel(model, modelFile);
  if (folder !== undefined) await writeSubproblems(instance, split ?? 0, folder);
  if (!flags.solve) return;

  await runSolve<{ tour: Tour | null }>(model, withSplit(flags, instance), {
    title: instance.name,
    inputs: flags.file === undefined ? [] : [flags.file],
    outputs: [
      {
        flag: '--svg',
        path: svg,
        write: (path, { tour, status }) => writePicture(path, instance, tour, status === 'optimal'),
      },
    ],
    extend: (result) => ({ tour: tourOf(instance, result) }),
    describe: ({ tour }) => (tour ? `\ntour: ${tour.join(' ')}\n` : ''),
  });
}

async function instanceOf({ file, cities, seed = 0 }: TspFlags): Promise<Instance> {
  if (file !== undefined && cities === undefined) return parseTsplib(await readText(file), file);
  if (file === undefined && cities !== undefined) return randomInstance(cities, seed);
  throw new InputError('give either a TSPLIB file or --cities N');
}

function withSplit(flags: TspFlags, instance: Instance): TspFlags {
  if (flags.split === undefined || flags['split-vars'] !== undefined) return flags;
  const { split, splitVars } = splitOnShortestEdges(instance, flags.split);
  return { ...flags, split, 'split-vars': splitVars?.join(',') };
}

async function writePicture(path: string, instance: Instance, tour: Tour | null, optimal: boolean): Promise<void> {
  if (!tour) return console.error(`dscip: warning: there is no tour to draw in ${path}`);
  const { drawTour } = await import('../tsp/draw.js');
  await writeWhole(path, drawTour(instance, tour, optimal));
}
