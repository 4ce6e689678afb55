import { init, type ChartOption } from './engine.js';
import { styled } from './style.js';

export interface MountedChart {
  update(option: ChartOption): void;
  dispose(): void;
}

/** Draws a chart in a page, at the size of `element`, which needs a height of its own. */
export function mountChart(element: HTMLElement, option: ChartOption): MountedChart {
  const chart = init(element, null, { renderer: 'svg' });
  const observer = new ResizeObserver(() => chart.resize());
  observer.observe(element);
  chart.setOption(styled(option));
  return {
    update: (next) => chart.setOption(styled(next)),
    dispose() {
      observer.disconnect();
      chart.dispose();
    },
  };
}
