import { locateAddon } from '../addon/locate-addon.js';
import { UnfitError } from '../scip/original-model.js';
import type { Engine } from '../worker/engine.js';
import { linearModelOf } from '../worker/linear-model.js';
import { outsideEngine } from '../worker/outside-engine.js';
import { InexactError, integerModelOf } from './integer-model.js';
import { locateOrTools } from './locate.js';
import { startCpSat } from './process.js';

export const solveWithCpSat: Engine = outsideEngine((session, model, { profile, seed }) => {
  const [program, library] = [locateAddon('dscip_cp_sat'), locateOrTools()];
  if (program === null || library === null) throw new UnfitError('CP-SAT is not installed: run `dscip setup`');
  const linear = linearModelOf(model, session.spec.models[model.index]!.name, 'CP-SAT');
  try {
    const integer = integerModelOf(linear);
    const settings = { seed, usesLp: profile !== 'clauses' && profile !== 'branching' };
    const start = session.known?.model === model.index ? session.known.values : undefined;
    return {
      box: linear,
      recordOf: (value) => integer.recordOf(value),
      start: (listener) => startCpSat({ program, library }, integer, settings, start, listener),
    };
  } catch (error) {
    if (error instanceof InexactError) return error.message;
    throw error;
  }
});
