const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs `work` with a signal that SIGINT and SIGTERM abort, after which the exit code is 130. */
export async function untilInterrupted(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  for (const name of SIGNALS) process.on(name, abort);
  try {
    await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, abort);
  }
  if (controller.signal.aborted) process.exitCode = 130;
}
