import { init, type ChartOption } from './engine.js';
import { styled } from './style.js';

export interface Size {
  width: number;
  height: number;
}

/** ECharts escapes markup, but passes on the characters that XML cannot hold at all. */
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** A chart as the text of an SVG file. */
export function renderSvg(option: ChartOption, size: Size = { width: 800, height: 480 }): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...size });
  try {
    chart.setOption(styled(option));
    return `${chart.renderToSVGString().replace(NOT_XML, '\ufffd')}\n`;
  } finally {
    chart.dispose();
  }
}
