import { now } from '../../core/clock.js';
import type { Engine } from '../worker/engine.js';
import { UnfitError } from '../scip/original-model.js';
import { CbcMissingError } from './addon.js';
import { CbcProcess } from './cbc-process.js';
import { linearModelOf } from '../worker/linear-model.js';
import { optionsFor } from './options.js';
import { Search, type Surroundings } from './search.js';
import { Translation } from './translation.js';

export const solveWithCbc: Engine = async (session, model, { task, variant }, startedAt) => {
  const translation = new Translation(linearModelOf(model, session.spec.models[model.index]!.name, 'CBC'));
  const worker: Surroundings = {
    record: () => session.currentLimit(),
    stopped: () => session.mustStop(task),
    offer: (values) => (session.offer(model, values) ? session.currentLimit() : null),
    progress: (headway) => session.send({ type: 'progress', task, ...headway, done: 0, busy: now() - startedAt }),
  };
  const cbc = new CbcProcess();
  try {
    for (const careful of variant.careful ? [true] : [false, true]) {
      const { outcome, ...standing } = await new Search(
        cbc,
        translation,
        optionsFor({ ...variant, careful }),
        worker,
      ).run();
      if (outcome !== 'refused') return { outcome, ...standing };
    }
    throw new Error("CBC's best solution violates the model, even with tighter tolerances");
  } catch (error) {
    throw error instanceof CbcMissingError ? new UnfitError(error.message) : error;
  } finally {
    await cbc.end();
  }
};
