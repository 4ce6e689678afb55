import type { Result } from '../../api/library/types.js';
import { edgeName } from './flow-model.js';
import { citiesOf, type Instance } from './instance.js';

/** The cities in the order of their visit, from city 1 towards the lower of its two neighbours. */
export type Tour = number[];

export function lengthOf({ distance }: Instance, tour: Tour): number {
  return tour.reduce((length, city, index) => length + distance(city, tour[(index + 1) % tour.length]!), 0);
}

/** The tour of a result, or null if it has no solution. Throws unless that is one tour of the length that it claims. */
export function tourOf(instance: Instance, { values, objective }: Pick<Result, 'values' | 'objective'>): Tour | null {
  if (values === null || objective === null) return null;
  const cities = citiesOf(instance);
  const neighbours = (city: number): number[] => {
    const chosen = cities.filter((other) => other !== city && (values[edgeName([city, other])] ?? 0) > 0.5);
    if (chosen.length !== 2) throw new Error(`the solution is no tour: city ${city} has ${chosen.length} edges`);
    return chosen;
  };

  const tour: Tour = [];
  let city = 1;
  do {
    const previous = tour.at(-1);
    tour.push(city);
    city = neighbours(city).find((next) => next !== previous)!;
  } while (city !== 1);
  if (tour.length < cities.length) {
    throw new Error(
      `the solution is not one tour: it is back at city 1 after ${tour.length} of ${cities.length} cities`,
    );
  }

  const length = lengthOf(instance, tour);
  if (!sameLength(length, objective)) throw new Error(`the tour is ${length} long, but its objective is ${objective}`);
  return tour;
}

/** A solver takes a value within 1e-6 of 0 or 1 as whole, and the objective is off by as much. */
export function sameLength(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-5 * Math.max(1, Math.abs(a));
}
