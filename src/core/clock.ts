/** `dscip bench cores` slows every clock by the share of the time that an emulated core really runs. */
const RATE = Number(process.env.DSCIP_CLOCK_RATE) || 1;

/** Milliseconds on CLOCK_MONOTONIC, which every thread and process of a host shares with the addon. */
export function now(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return RATE * (seconds * 1e3 + nanoseconds / 1e6);
}
