/** Milliseconds on CLOCK_MONOTONIC, which every thread and process of a host shares with the addon. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1e3 + nanoseconds / 1e6;
}
