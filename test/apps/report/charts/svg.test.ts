import { describe, expect, it } from 'vitest';
import { convergenceChart, renderSvg } from '../../../../src/apps/report/charts/index.js';

describe('charts', () => {
  it('keeps labels as text', () => {
    const name = '<script>alert(1)</script>&\u0001';
    const svg = renderSvg({
      title: { text: name },
      legend: {},
      xAxis: { type: 'category', data: [name] },
      yAxis: { type: 'log' },
      series: [{ type: 'bar', name, data: [10] }],
    });
    expect(svg).toContain('&lt;script&gt;alert(1)&lt;/script&gt;&amp;\ufffd');
    expect(svg).not.toContain('<script');
    expect(svg).not.toContain('\u0001');
  });

  it('does not let a wild first solution set the scale', () => {
    const { yAxis } = convergenceChart({
      records: [
        [0.01, 1e9],
        [0.5, 130],
        [6, 120],
      ],
      bounds: [
        [0.3, 100],
        [10, 120],
      ],
      seconds: 10,
    });
    expect(yAxis).toMatchObject({ min: 90, max: 140 });
  });

  it('draws a job that has no record or bound yet', () => {
    const svg = renderSvg(convergenceChart({ records: [], bounds: [], seconds: 0 }));
    expect(svg).toContain('seconds');
    expect(svg).not.toContain('NaN');
  });
});
