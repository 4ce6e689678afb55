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

/** Whether a search may stop, with values in minimisation form. A closed gap is left for the proof to report. */
export function isWithinGap(value: number, bound: number, limits: { gap: number; absoluteGap: number }): boolean {
  return (
    bound < value &&
    (relativeGap(value, bound) <= limits.gap || value - bound <= limits.absoluteGap) &&
    Number.isFinite(value - bound)
  );
}
