// TSPLIB's distance functions. Its published optima depend on each rounding here.

export interface Metric {
  dimensions: 2 | 3;
  distance: (from: number[], to: number[]) => number;
}

/** TSPLIB's own values. */
const PI = 3.141592;
const EARTH_RADIUS = 6378.388;

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value);
}

function squares(offsets: number[]): number {
  return sum(offsets.map((offset) => offset * offset));
}

function ofOffsets(dimensions: 2 | 3, distance: (offsets: number[]) => number): Metric {
  return { dimensions, distance: (from, to) => distance(from.map((value, axis) => Math.abs(value - to[axis]!))) };
}

/** From degrees and minutes written as DDD.MM. */
export function toRadians(coordinate: number): number {
  const degrees = Math.trunc(coordinate);
  return (PI * (degrees + (5 * (coordinate - degrees)) / 3)) / 180;
}

function geographical(from: number[], to: number[]): number {
  const [latitude = 0, longitude = 0, toLatitude = 0, toLongitude = 0] = [...from, ...to].map(toRadians);
  const across = Math.cos(longitude - toLongitude);
  const cosine = ((1 + across) * Math.cos(latitude - toLatitude) - (1 - across) * Math.cos(latitude + toLatitude)) / 2;
  return Math.trunc(EARTH_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
}

export const METRICS = new Map<string, Metric>([
  ...([2, 3] as const).flatMap((dimensions): [string, Metric][] => [
    [`EUC_${dimensions}D`, ofOffsets(dimensions, (offsets) => Math.round(Math.sqrt(squares(offsets))))],
    [`MAN_${dimensions}D`, ofOffsets(dimensions, (offsets) => Math.round(sum(offsets)))],
    [`MAX_${dimensions}D`, ofOffsets(dimensions, (offsets) => Math.round(Math.max(...offsets)))],
  ]),
  ['CEIL_2D', ofOffsets(2, (offsets) => Math.ceil(Math.sqrt(squares(offsets))))],
  ['ATT', ofOffsets(2, (offsets) => Math.ceil(Math.sqrt(squares(offsets) / 10)))],
  ['GEO', { dimensions: 2, distance: geographical }],
]);
