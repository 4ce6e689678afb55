import { COLORS, formatNumber, renderSvg } from '../report/charts/index.js';
import type { Instance, Point } from './instance.js';
import { lengthOf, type Tour } from './tour.js';

const LONGER_SIDE = 560;
const SHORTER_SIDE = 300;
const MARGINS = { left: 32, right: 32, top: 84, bottom: 28 };
/** Beyond this many cities, their numbers would hide the tour. */
const MOST_LABELS = 120;
const LAYOUT_ROUNDS = 200;

export function drawTour(instance: Instance, tour: Tour, optimal: boolean): string {
  const { positions, name, size } = instance;
  const points = positions ? tour.map((city) => positions[city - 1]!) : layOut(instance, tour);
  const [across, up] = [extent(points, 0), extent(points, 1)];
  // One scale for both axes, so that lengths in the picture compare.
  const scale = LONGER_SIDE / (Math.max(across.span, up.span) || 1);
  const [width, height] = [Math.max(SHORTER_SIDE, scale * across.span), Math.max(SHORTER_SIDE, scale * up.span)];
  const axis = (middle: number, pixels: number): { show: false; min: number; max: number } => ({
    show: false,
    min: middle - pixels / scale / 2,
    max: middle + pixels / scale / 2,
  });
  const length = `${optimal ? 'Shortest tour' : 'Best tour found'}: ${formatNumber(lengthOf(instance, tour), 8)}`;
  const cities = points.map((value, index) => ({
    name: String(tour[index]),
    value,
    itemStyle: { color: index === 0 ? COLORS.red : COLORS.ink, opacity: 1 },
    label: { position: clearSide(points.at(index - 1)!, value, points[(index + 1) % size]!) },
  }));

  return renderSvg(
    {
      title: {
        text: name,
        subtext: positions ? length : `${length}. Positions are estimated.`,
        top: 8,
        textStyle: { width, overflow: 'truncate' },
      },
      grid: { ...MARGINS, outerBoundsMode: 'none' },
      xAxis: axis(across.middle, width),
      yAxis: axis(up.middle, height),
      series: [
        { type: 'line', data: [...points, points[0]!], showSymbol: false, clip: false, color: COLORS.blue },
        {
          type: 'scatter',
          data: cities,
          symbolSize: 7,
          clip: false,
          z: 4,
          label: { show: size <= MOST_LABELS, formatter: '{b}', fontSize: 10, distance: 3, color: '#59636e' },
        },
      ],
    },
    {
      width: Math.round(width + MARGINS.left + MARGINS.right),
      height: Math.round(height + MARGINS.top + MARGINS.bottom),
    },
  );
}

function extent(points: Point[], axis: 0 | 1): { middle: number; span: number } {
  const values = points.map((point) => point[axis]);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return { middle: (low + high) / 2, span: high - low };
}

/** The side of a city that is farthest from both of its edges. */
function clearSide(previous: Point, [x, y]: Point, next: Point): 'right' | 'top' | 'left' | 'bottom' {
  const edges = [previous, next].map((to) => Math.atan2(to[1] - y, to[0] - x));
  const sides = ['right', 'top', 'left', 'bottom'] as const;
  const nearness = sides.map((_, turn) => Math.max(...edges.map((angle) => Math.cos(angle - (turn * Math.PI) / 2))));
  return sides[nearness.indexOf(Math.min(...nearness))] ?? 'top';
}

/** Points, in the tour's order, whose distances come close to the instance's: stress majorisation from a circle. */
function layOut({ distance, size }: Instance, tour: Tour): Point[] {
  const turn = (2 * Math.PI) / size;
  let points = tour.map((_, index): Point => [Math.cos(turn * index), Math.sin(turn * index)]);
  for (let round = 0; round < LAYOUT_ROUNDS; round++) {
    points = points.map(([x, y], index, all) => {
      const moved: Point = [0, 0];
      all.forEach(([otherX, otherY], other) => {
        const drawn = Math.hypot(x - otherX, y - otherY);
        const push = drawn > 0 ? distance(tour[index]!, tour[other]!) / drawn / size : 0;
        moved[0] += push * (x - otherX);
        moved[1] += push * (y - otherY);
      });
      return moved;
    });
  }
  return points;
}
