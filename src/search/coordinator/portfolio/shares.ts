export interface Claim {
  weight: number;
  /** The most cores that it can use. */
  most: number;
}

/** Divides cores in proportion to the weights. What one cannot use goes to the others. */
export function divideCores(cores: number, claims: Claim[]): number[] {
  const shares = claims.map(() => 0);
  const order = [...claims.keys()].filter((at) => claims[at]!.weight > 0);
  order.sort((a, b) => claims[a]!.most / claims[a]!.weight - claims[b]!.most / claims[b]!.weight);
  let weights = order.reduce((sum, at) => sum + claims[at]!.weight, 0);
  for (const at of order) {
    const { weight, most } = claims[at]!;
    shares[at] = Math.min(most, (cores * weight) / Math.max(weight, weights));
    cores -= shares[at];
    weights -= weight;
  }
  return shares;
}
