import { loadBareAddon } from '../../engines/addon/addon.js';

/** Node's own exit waits for every worker thread, and one may be deep inside SCIP. */
export function exitNow(code: number): never {
  try {
    return loadBareAddon().exitNow(code);
  } catch {
    // Without the addon there are no solver threads.
    process.exit(code);
  }
}

/** Pipes are written in the background, so this waits for what was printed. */
export async function exitWhenPrinted(code: number): Promise<never> {
  await Promise.all(
    [process.stdout, process.stderr].map((stream) => new Promise((resolve) => stream.write('', resolve))),
  );
  return exitNow(code);
}
