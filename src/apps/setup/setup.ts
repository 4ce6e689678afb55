import type { ScipInfo } from '../../engines/addon/addon.js';
import { needsPreload } from '../../engines/addon/environment.js';
import { OR_TOOLS_VERSION, OWN_SCIP_VERSION } from '../../engines/addon/homes.js';
import type { AddonName } from '../../engines/addon/locate-addon.js';
import { InputError, messageOf } from '../../core/errors.js';
import { compileAddon } from './compile-addon.js';
import { provideHighsLibrary } from './highs-library.js';
import { probeAddon, probeCpSat, probeScip } from './probe.js';
import { hasCbcDevelopmentFiles } from './tools.js';
import { installWheel, OR_TOOLS_WHEEL, SCIP_WHEEL } from './wheels.js';

export interface SetupOptions {
  /** The pinned wheel as a file, for a host without pip or a network. */
  wheel?: string;
  highs: boolean;
  /** HiGHS's pinned source archive as a file, likewise. */
  highsSource?: string;
  cpSat: boolean;
  /** OR-Tools' pinned wheel as a file, likewise. */
  cpSatWheel?: string;
  tell: (progress: string) => void;
}

/** Provides whatever this host lacks to solve, and returns the SCIP that solves will use. */
export async function setUp(options: SetupOptions): Promise<ScipInfo> {
  const { tell } = options;
  if (process.platform !== 'linux')
    throw new Error('dscip solves only on Linux. Here, dscip/client can reach a service');
  await provideAddon('dscip', tell);
  const scip = await provideScip(options);
  if (hasCbcDevelopmentFiles()) {
    await provideAddon('dscip_cbc', tell).catch((error) => tell(`Going on without CBC: ${messageOf(error)}`));
  }
  const goOnWithout = (engine: string) => (error: unknown) => {
    if (error instanceof InputError) throw error;
    tell(`Going on without ${engine}: ${messageOf(error)}`);
  };
  if (options.cpSat) await provideCpSat(options).catch(goOnWithout('CP-SAT'));
  if (options.highs) {
    await provideAddon('dscip_highs', tell, () => provideHighsLibrary(tell, options.highsSource)).catch(
      goOnWithout('HiGHS'),
    );
  }
  return scip;
}

async function provideCpSat({ cpSatWheel, tell }: SetupOptions): Promise<void> {
  await provideAddon('dscip_cp_sat', tell);
  if (probeCpSat().ok && cpSatWheel === undefined) return;
  tell(cpSatWheel === undefined ? `Fetching CP-SAT ${OR_TOOLS_VERSION} through pip` : `Unpacking ${cpSatWheel}`);
  await installWheel(OR_TOOLS_WHEEL, cpSatWheel);
  const after = probeCpSat();
  if (!after.ok) throw new Error(after.problem);
}

async function provideAddon(
  name: AddonName,
  tell: SetupOptions['tell'],
  library?: () => Promise<string>,
): Promise<void> {
  const before = probeAddon(name);
  if (before.ok) return;
  tell(`${before.problem}\nCompiling it, which can take a minute`);
  await compileAddon(name, await library?.());
  const after = probeAddon(name);
  if (!after.ok) throw new Error(after.problem);
}

async function provideScip({ wheel, tell }: SetupOptions): Promise<ScipInfo> {
  const before = probeScip();
  if (before.ok && wheel === undefined) {
    // A user's program cannot load a SCIP that needs LD_PRELOAD, and falls back on ours.
    if (needsPreload() && !process.env.SCIP_LIBRARY && !probeScip(process.env).ok) {
      tell(`Fetching SCIP ${OWN_SCIP_VERSION} through pip, for programs that cannot load ${before.path}`);
      await installWheel(SCIP_WHEEL).catch((error) => tell(`Going on without it: ${messageOf(error)}`));
    }
    return before;
  }
  if (!before.ok && process.env.SCIP_LIBRARY) {
    throw new Error(`${before.problem}\nNo other SCIP is tried while SCIP_LIBRARY is set: mend it or unset it`);
  }
  tell(wheel === undefined ? `Fetching SCIP ${OWN_SCIP_VERSION} through pip` : `Unpacking ${wheel}`);
  await installWheel(SCIP_WHEEL, wheel);
  const after = probeScip();
  if (!after.ok) throw new Error(after.problem);
  return after;
}
