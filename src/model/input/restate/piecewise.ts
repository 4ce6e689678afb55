import { opposite, truthOf, type Additions } from './additions.js';
import { Affine } from './affine.js';

export interface Curve {
  /** In order of x. Two with the same x are a jump. */
  points: [x: number, y: number][];
  /** Before the first point and after the last. Without them, the first and the last piece go on. */
  slopes?: [before: number, after: number];
  /** Whether a jump also takes the values between its ends, as in CPLEX and not in Gurobi. */
  fillsJumps: boolean;
}

/** The value of a piecewise-linear function at `x`. One binary variable for each piece says that x lies on it. */
export function piecewise(additions: Additions, x: Affine, { points, slopes, fillsJumps }: Curve): Affine {
  if (points.length < (slopes ? 1 : 2)) throw additions.error('a piecewise-linear function needs more points');
  if (points.some(([at], k) => k > 0 && at < points[k - 1]![0])) {
    throw additions.error('the points of a piecewise-linear function must come in rising order');
  }
  const [across, up, chosen] = [new Affine(), new Affine(), new Affine()];
  /** A piece from a point, which goes up to `length` times the step. */
  const addPiece = ([fromX, fromY]: [number, number], stepX: number, stepY: number, length: number): void => {
    const choice = additions.binary();
    chosen.add(truthOf(choice));
    across.addTerm(choice.variable, fromX);
    up.addTerm(choice.variable, fromY);
    if (length === 0) return;
    const steps = additions.variable([0, length]);
    across.addTerm(steps, stepX);
    up.addTerm(steps, stepY);
    if (length === 1) additions.row(Affine.of(steps).minus(truthOf(choice)), [-Infinity, 0]);
    else additions.row(Affine.of(steps), [-Infinity, 0], opposite(choice));
  };
  const slopeOf = (piece: number): number => {
    const [[fromX, fromY], [toX, toY]] = [points.at(piece)!, points.at(piece + 1)!];
    if (fromX === toX) throw additions.error('this piecewise-linear function ends in a jump, so it cannot go on');
    return (toY - fromY) / (toX - fromX);
  };

  const [least, most] = additions.range(x);
  const [first, last] = [points[0]!, points.at(-1)!];
  if (least < first[0]) addPiece(first, -1, -(slopes?.[0] ?? slopeOf(0)), first[0] - least);
  if (most > last[0]) addPiece(last, 1, slopes?.[1] ?? slopeOf(-2), most - last[0]);
  points.forEach((point, k) => {
    const [previous, next] = [points[k - 1], points[k + 1]];
    if (next && (fillsJumps || next[0] > point[0])) addPiece(point, next[0] - point[0], next[1] - point[1], 1);
    else if (!previous || !(fillsJumps || previous[0] < point[0])) addPiece(point, 0, 0, 0);
  });
  additions.row(chosen, [1, 1]);
  additions.equal(x, across);
  return up;
}

/** Pairs up a list of x, y, x, y. */
export function pairsOf(numbers: number[]): [number, number][] {
  return Array.from({ length: numbers.length >> 1 }, (_, k) => [numbers[2 * k]!, numbers[2 * k + 1]!]);
}
