import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { generated, scratch } from '../support/checking.js';
import { qbfCheck, shell } from '../support/command.js';

test('the HTML report shows verdicts, times and failures as text, and needs no other file', async () => {
  const { formula, proof } = generated('KBKF', 3, 'qu-res');
  const hostile = '<img src=x onerror=alert(1)>';
  const path = scratch({
    'a.qdimacs': formula,
    'a.one.qrp': proof,
    'a.two.qrp': proof,
    [`a.${hostile}.qrp`]: 'p qrp 0 0; 1 0 0; r UNSAT',
  });
  qbfCheck(['batch', '.', '--html', 'report.html'], { cwd: path() });

  const browser = await chromium.launch({ executablePath: shell('command -v chromium').stdout.trim() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path('report.html')).href);

  const rows = await page.locator('#solvers tr').allInnerTexts();
  expect(rows.slice(1).map((row) => row.split('\t').slice(0, 3))).toEqual([
    [hostile, '0', '1'],
    ['one', '1', '0'],
    ['two', '1', '0'],
  ]);
  expect([
    await page.locator('svg[role=img] circle').count(),
    await page.locator('img, script').count(),
    requests.length,
  ]).toEqual([2, 0, 1]);
  expect(await page.locator('pre').innerText()).toContain(`a.${hostile}.qrp:2: step 1 is not a valid input clause`);
});
