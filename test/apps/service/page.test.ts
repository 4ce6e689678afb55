import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { connect, Model } from '../../../src/entry/client.js';
import { chromiumPath, launchBrowser, openPage } from '../../support/browser.js';
import { endlessModel } from '../../support/models.js';
import { eventually, smallModel, TestService, TOKEN } from './support.js';

describe.skipIf(!chromiumPath)('the page', () => {
  const service = new TestService();
  let browser: Browser;
  beforeAll(async () => {
    [browser] = await Promise.all([launchBrowser(), service.start()]);
  });
  afterAll(() => browser.close());

  test('works by keyboard: sign in, submit, watch, cancel, solve and download', async () => {
    const { page, problems } = await openPage(browser);
    const shows = (selector: string, text: RegExp) => page.locator(selector).filter({ hasText: text }).waitFor();
    const tabTo = async (id: string, key = 'Tab'): Promise<void> => {
      for (let i = 0; i < 12 && (await page.locator(`#${id}:focus`).count()) === 0; i++) await page.keyboard.press(key);
    };
    const choose = async (name: string, text: string): Promise<void> => {
      const chooser = page.waitForEvent('filechooser');
      await tabTo('file', 'Shift+Tab');
      await page.keyboard.press('Space');
      await (await chooser).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    };
    await page.goto(service.url);
    await page.keyboard.type('wrong\n');
    await shows('#sign-in-error', /wrong/);
    await page.keyboard.type(`${TOKEN}\n`);
    await shows('#hosts', /0 of 2 busy/);
    problems.length = 0;

    await choose('long.lp', endlessModel().text);
    await shows('#job-state', /running/);
    await shows('#record', /\d/);
    await shows('#hosts', /[12] of 2 busy/);
    const nodes = await page.textContent('#nodes');
    await eventually(async () => expect(await page.textContent('#nodes')).not.toBe(nodes));
    expect(await page.getAttribute('#chart', 'aria-label')).toMatch(/The record is -?\d/);
    await tabTo('cancel');
    await page.keyboard.press('Enter');
    await shows('#job-state', /cancelled/);
    await shows('#values', /\d/);

    await choose('small.lp', smallModel());
    await shows('#job-state', /optimal/);
    expect(await page.textContent('#record')).toBe('13');
    expect(await page.locator('#values td').allTextContents()).toEqual(['a', '2', 'c', '1']);
    const download = page.waitForEvent('download');
    await tabTo('download');
    await page.keyboard.press('Enter');
    expect((await download).suggestedFilename()).toBe('small.sol');
    expect(readFileSync(await (await download).path(), 'utf8')).toMatch(/objective value: +13\n/);
    expect(problems).toEqual([]);
  });

  test('takes a dropped file, and shows hostile names as text', async () => {
    const hostile = '<img src=x onerror=alert(1)>';
    const model = new Model();
    model.maximize([[1, model.addVariable(hostile, { upper: 1 })]]);
    await connect(service.url, { token: TOKEN }).solve(model);
    const { page, problems } = await openPage(browser);
    await page.goto(`${service.url}/#token=${encodeURIComponent(TOKEN)}`);
    await page.locator('#jobs a').first().click();
    expect(await page.locator('#jobs a').first().textContent()).toMatch(/objective 1$/);
    expect(await page.locator('#values td').first().textContent()).toBe(hostile);
    expect(page.url()).not.toContain('token');

    const drop = async (name: string, text: string): Promise<void> => {
      const dataTransfer = await page.evaluateHandle(
        ([name, text]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([text], name));
          return transfer;
        },
        [name, text] as const,
      );
      await page.dispatchEvent('body', 'drop', { dataTransfer });
    };
    await drop(`${hostile}.lp`, smallModel(1));
    await page.locator('#record', { hasText: '14' }).waitFor();
    expect(await page.textContent('#job-name')).toBe(`${hostile}.lp`);
    await page.locator('#jobs a', { hasText: hostile }).waitFor();
    expect(problems).toEqual([]);
    await drop(`${hostile}.txt`, 'not a model');
    await page.locator('#submit-error', { hasText: hostile }).waitFor();
    expect(await page.locator('img').count()).toBe(0);
  });
});
