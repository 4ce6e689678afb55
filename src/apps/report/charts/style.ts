import type { ChartOption } from './engine.js';

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLORS = {
  blue: '#0072b2',
  red: '#d55e00',
  green: '#009e73',
  orange: '#e69f00',
  purple: '#cc79a7',
  sky: '#56b4e9',
  grey: '#8c959f',
  ink: '#1f2328',
} as const;

export interface Axis {
  name: string;
  nameLocation: 'middle';
  nameGap: number;
}

/** An axis title in the middle of its axis. ECharts moves it clear of wide labels. */
export function axisTitle(name: string): Axis {
  return { name, nameLocation: 'middle', nameGap: 28 };
}

/** A number with at most `digits` significant digits and no trailing zeros. */
export function formatNumber(value: number, digits = 10): string {
  return String(Number(value.toPrecision(digits)));
}

/** Adds the look that all charts share. */
export function styled(option: ChartOption): ChartOption {
  return {
    animation: false,
    backgroundColor: '#fff',
    color: Object.values(COLORS),
    textStyle: { fontFamily: 'sans-serif' },
    ...option,
    ...(option.legend && { legend: { itemWidth: 16, itemHeight: 11, itemGap: 18, ...option.legend } }),
    // Drawn as SVG text rather than HTML, so that no label can become markup.
    tooltip: { ...option.tooltip, renderMode: 'richText', confine: true },
  };
}
