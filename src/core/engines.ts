/** What one solver library can do. */
export interface EngineFacts {
  /** Its name in messages. */
  title: string;
  /** It takes no SOS, indicator, logical or nonlinear constraint. */
  linearOnly: boolean;
  /** Other workers can join its tree. */
  sharesTree: boolean;
  /** SCIP parameters and settings files apply to it. */
  takesParameters: boolean;
  /** It can give up its core and go on later, as each line of attack of the strategy `auto` must. */
  pauses: boolean;
}

/** The one table of engines. src/engines/worker/engines.ts has the code that runs each. */
export const ENGINES = {
  scip: { title: 'SCIP', linearOnly: false, sharesTree: true, takesParameters: true, pauses: true },
  highs: { title: 'HiGHS', linearOnly: true, sharesTree: false, takesParameters: false, pauses: true },
  'cp-sat': { title: 'CP-SAT', linearOnly: true, sharesTree: false, takesParameters: false, pauses: true },
  cbc: { title: 'CBC', linearOnly: true, sharesTree: false, takesParameters: false, pauses: false },
} as const satisfies Record<string, EngineFacts>;

export type EngineName = keyof typeof ENGINES;

export const ENGINE_NAMES = Object.keys(ENGINES) as [EngineName, ...EngineName[]];
