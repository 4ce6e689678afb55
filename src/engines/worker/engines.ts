import type { EngineName } from '../../core/engines.js';
import { solveWithScip } from '../scip/engine.js';
import type { Engine } from './engine.js';

/** The code that runs each engine. All but SCIP's is loaded on first use, since every thread's start would pay for it. */
export const RUNNERS: Record<EngineName, Engine> = {
  scip: solveWithScip,
  highs: async (...task) => (await import('../highs/engine.js')).solveWithHighs(...task),
  'cp-sat': async (...task) => (await import('../cp-sat/engine.js')).solveWithCpSat(...task),
  cbc: async (...task) => (await import('../cbc/engine.js')).solveWithCbc(...task),
};
