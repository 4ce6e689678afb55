import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createRunReport } from '../../../src/apps/report/index.js';
import { chromiumPath, launchBrowser, openPage } from '../../support/browser.js';
import { longJob, type Job } from './traces.js';

function render({ events, result }: Job, title = 'plan.mps'): Promise<string> {
  const report = createRunReport(title);
  events.forEach(report.onTrace);
  return report.render(result);
}

it('stays under a megabyte for 100,000 task events', async () => {
  const html = await render(longJob({ workers: 4, tasks: 12_500, records: 2000 }));
  expect(Buffer.byteLength(html)).toBeLessThan(2 ** 20);
});

describe.skipIf(!chromiumPath)('a run report in Chromium', () => {
  let browser: Browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  async function show(html: string): Promise<{ page: Page; problems: string[] }> {
    const { page, problems } = await openPage(browser);
    page.on('request', (request) => problems.push(`request for ${request.url()}`));
    await page.setContent(html);
    return { page, problems };
  }

  it('draws three charts and tells who found each record, with no request', async () => {
    const { page, problems } = await show(await render(longJob()));
    expect(await page.locator('.chart svg').count()).toBe(3);
    expect(await page.locator('#timeline path[fill="#009e73"]').count()).toBeGreaterThanOrEqual(40);
    const best = page.getByRole('region', { name: 'Records' }).locator('tbody tr').first();
    expect(await best.locator('td').allTextContents()).toEqual(['alpha1 #2', '8 s', '100', '1', '20 µs', '3 ms']);
    expect(problems).toEqual([]);
  });

  it('shows names as text in the page, its charts and their tooltips', async () => {
    const name = '</script><img src=x>&amp;<!--';
    const job = longJob({ host: name, label: name });
    job.result.warnings.push(name);
    const { page, problems } = await show(await render(job, name));
    expect(await page.locator('h1, li').allTextContents()).toEqual([name, name]);
    await page.locator('#timeline path[fill="#56b4e9"]').first().hover();
    await expect.poll(() => page.locator('#timeline').textContent(), { timeout: 30_000 }).toContain(`#1: ${name}`);
    expect(await page.locator('img').count()).toBe(0);
    expect(problems).toEqual([]);
  });

  it.each([360, 1100])('keeps the labels of every chart apart in a window %i pixels wide', async (width) => {
    const { page } = await openPage(browser);
    await page.setViewportSize({ width, height: 800 });
    for (const seconds of [0.00341, 0.0213, 0.301, 2.004, 60.2, 604_800]) {
      const { events, result } = longJob();
      const scaled = events.map((event) => ({ ...event, seconds: (event.seconds * seconds) / result.seconds }));
      await page.setContent(await render({ events: scaled, result: { ...result, seconds } }));
      expect(await page.locator('.chart text').count()).toBeGreaterThan(20);
      const collisions = await page.locator('.chart text').evaluateAll((labels) =>
        labels.flatMap((label, index) =>
          labels.slice(0, index).flatMap((other) => {
            const [a, b] = [label.getBoundingClientRect(), other.getBoundingClientRect()];
            const touch = Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) < 4;
            return touch ? [`${other.textContent} and ${label.textContent}`] : [];
          }),
        ),
      );
      expect.soft(collisions, `${seconds} s`).toEqual([]);
    }
  });

  it('says so when nothing was found', async () => {
    const result = { ...longJob().result, status: 'infeasible', objective: null, bound: null, gap: null } as const;
    const { page, problems } = await show(await render({ events: [], result }));
    const text = await page.locator('main').innerText();
    expect(text).toContain('No worker found a solution');
    expect(text).not.toMatch(/NaN|null|undefined/);
    expect(problems).toEqual([]);
  });
});
