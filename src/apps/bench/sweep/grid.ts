import { sum } from '../statistics.js';
import { labelOf, type Column, type Design, type Run } from './types.js';

/** The runs of one number of cities, by instance and column. */
export interface Grid {
  cities: number;
  columns: Column[];
  rows: { seed: number; runs: (Run | undefined)[] }[];
  /** The rows that have every run. Sums are over these, so that the columns compare. */
  complete: Run[][];
  /** By column. */
  sums: number[];
}

export function isRunOf(run: Run, cities: number, seed: number, column: Column): boolean {
  return run.cities === cities && run.seed === seed && labelOf(run) === labelOf(column);
}

export function gridsOf({ cities: sizes, seeds, columns }: Design, runs: Run[]): Grid[] {
  return sizes.map((cities) => {
    const rows = seeds.map((seed) => ({
      seed,
      runs: columns.map((column) => runs.find((run) => isRunOf(run, cities, seed, column))),
    }));
    const complete = rows.map((row) => row.runs).filter((row) => row.every((run) => run !== undefined));
    const sums = columns.map((_, column) => sum(complete.map((row) => row[column]!.seconds)));
    return { cities, columns, rows, complete, sums };
  });
}

export function speedUps(seconds: number[]): number[] {
  return seconds.map((time) => seconds[0]! / time);
}
