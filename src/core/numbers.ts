/** JSON has no infinity, and users do not want to read -0. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

/** SCIP's relative gap: infinite when the two have different signs, or only one is zero. */
export function relativeGap(objective: number, bound: number): number {
  if (!Number.isFinite(objective) || !Number.isFinite(bound)) return Infinity;
  if (objective === bound) return 0;
  if (objective * bound <= 0) return Infinity;
  return Math.abs(objective - bound) / Math.min(Math.abs(objective), Math.abs(bound));
}
