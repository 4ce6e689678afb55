import type { Engine } from '../worker/engine.js';
import { outsideEngine } from '../worker/outside-engine.js';
import { loadHighsAddon } from './addon.js';
import { EXACT, HighsProblem } from './problem.js';

export const solveWithHighs: Engine = outsideEngine((session, model, { seed }) => {
  const { Search } = loadHighsAddon();
  const highs = new HighsProblem(session, model);
  if (!highs.trustworthy) return 'its coefficients lie too far apart';
  return {
    box: highs.problem,
    recordOf: (value) => highs.recordOf(value),
    start: (listener) => new Search(highs.problem, { ...EXACT, random_seed: seed }, listener),
  };
});
