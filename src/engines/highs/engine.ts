import type { Engine } from '../worker/engine.js';
import { UnfitError } from '../scip/original-model.js';

export const solveWithHighs: Engine = () => Promise.reject(new UnfitError('HiGHS is not an engine yet'));
