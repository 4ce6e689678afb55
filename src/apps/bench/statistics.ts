export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** NaN for no values, as are the other averages. */
export function mean(values: number[]): number {
  return sum(values) / values.length;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1));
}

/** The shift keeps very easy models from dominating the mean. */
export function shiftedGeometricMean(values: number[], shift: number): number {
  return Math.exp(mean(values.map((value) => Math.log(value + shift)))) - shift;
}
