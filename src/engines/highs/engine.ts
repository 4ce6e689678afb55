import type { Engine } from '../worker/engine.js';
import { outsideEngine } from '../worker/outside-engine.js';
import { loadHighsAddon, type HighsOptions } from './addon.js';
import { EXACT, HighsProblem } from './problem.js';

/** A smaller LP, and none of the two root heuristics that often take seconds, since other lines supply solutions. */
const BRISK: HighsOptions = {
  mip_pool_soft_limit: 1000,
  mip_pool_age_limit: 10,
  mip_lp_age_limit: 5,
  mip_heuristic_run_root_reduced_cost: false,
  mip_find_analytic_centre: false,
};

export const solveWithHighs: Engine = outsideEngine((session, model, { seed }) => {
  const { Search } = loadHighsAddon();
  const highs = new HighsProblem(session, model);
  if (!highs.trustworthy) return 'its coefficients lie too far apart';
  return {
    box: highs.problem,
    recordOf: (value) => highs.recordOf(value),
    start: (listener) => new Search(highs.problem, { ...EXACT, ...BRISK, random_seed: seed }, listener),
  };
});
