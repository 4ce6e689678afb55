// Nothing here needs Node, so pages can import it too. Loading ECharts takes a while: import this module lazily.
export { convergenceChart, TIME_GRID, timeAxis, type Convergence, type TimedValue } from './convergence.js';
export type { ChartOption } from './engine.js';
export { mountChart, type MountedChart } from './mount.js';
export { renderSvg, type Size } from './render-svg.js';
export { axisTitle, COLORS, formatNumber } from './style.js';
