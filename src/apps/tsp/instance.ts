import { createHash } from 'node:crypto';
import { InputError } from '../../core/errors.js';

export type Point = [x: number, y: number];

/** Cities are numbered from 1, as in TSPLIB and the paper, and the higher number comes first. */
export type Edge = [i: number, j: number];

/** A symmetric travelling-salesman problem. */
export interface Instance {
  name: string;
  size: number;
  distance: (i: number, j: number) => number;
  /** Where to draw city `i`, at index `i - 1`. Null if only distances are known. */
  positions: Point[] | null;
  /** Edges that every tour must use. */
  fixedEdges: Edge[];
}

export const FEWEST_CITIES = 3;
/** The model of this many cities has 1.5 million variables, which is far beyond what can be solved. */
export const MOST_CITIES = 1000;
const SIDE = 100;

export function checkSize(size: number, what: string): void {
  if (Number.isInteger(size) && size >= FEWEST_CITIES && size <= MOST_CITIES) return;
  throw new InputError(`${what} must be a whole number from ${FEWEST_CITIES} to ${MOST_CITIES}`);
}

export function citiesOf({ size }: Pick<Instance, 'size'>): number[] {
  return Array.from({ length: size }, (_, index) => index + 1);
}

export function edgesOf(instance: Pick<Instance, 'size'>): Edge[] {
  return citiesOf(instance).flatMap((i) => citiesOf({ size: i - 1 }).map((j): Edge => [i, j]));
}

/** Ties go to the lower city numbers. */
export function shortestEdges(instance: Instance, count: number): Edge[] {
  const edges = edgesOf(instance);
  if (count > edges.length)
    throw new InputError(`cannot split on ${count} edges: ${instance.name} has ${edges.length}`);
  return edges.sort((a, b) => instance.distance(...a) - instance.distance(...b)).slice(0, count);
}

/** Uniform points of a square. A hash makes them the same on every machine and in every version. */
export function randomInstance(size: number, seed: number): Instance {
  checkSize(size, 'the number of cities');
  const positions = citiesOf({ size }).map((city): Point => {
    const bits = createHash('sha256').update(`${size} ${seed} ${city}`).digest();
    return [(SIDE * bits.readUInt32BE(0)) / 2 ** 32, (SIDE * bits.readUInt32BE(4)) / 2 ** 32];
  });
  const distance = (i: number, j: number): number => {
    const [from, to] = [positions[i - 1]!, positions[j - 1]!];
    return Math.sqrt((from[0] - to[0]) ** 2 + (from[1] - to[1]) ** 2);
  };
  return { name: `${size} cities, seed ${seed}`, size, distance, positions, fixedEdges: [] };
}
