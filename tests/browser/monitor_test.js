import assert from 'node:assert/strict';
import { join } from 'node:path';
import test from 'node:test';
import axe from 'axe-core';
import { button, cellsOf, link, testPage } from '../support/browser.js';
import { block, blockSite } from '../support/monitoring.js';
import { until } from '../support/program.js';

// A folder as the argument gets a picture.
test('process values are read, then taken over a connection that ends when the user leaves', async (t) => {
  const { engineer, hasRoom } = await blockSite(t);
  const page = await testPage(t, engineer);
  await page.goto(`/devices/${block}/process`);
  assert.deepEqual(await cellsOf(page, 'Input 0'), ['Inputs', 'Input 0 + Input 7', '129', 'Byte 0, 8 bits']);
  assert.equal(
    await page.getByRole('option', { name: /Exclusive owner/ }).evaluate((option) => option.disabled),
    true,
  );

  await page.getByLabel('Source').selectOption('Connection3');
  await button(page, 'Start').click();
  await page.getByText('No controller has a connection to listen to').waitFor();

  await page.getByLabel('Source').selectOption('Connection2');
  await page.getByLabel('RPI in ms').fill('50');
  await button(page, 'Start').click();
  await page.getByText(/Every 50 ms, point-to-point: \d\d+ packets, 0 lost/).waitFor();
  assert.equal(hasRoom(), false);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ runOnly: ['wcag2a', 'wcag2aa'] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.equal(await page.evaluate(() => document.body.scrollWidth), 1366);
  if (process.argv[2]) await page.screenshot({ path: join(process.argv[2], 'process-values.png') });

  const givenUp = page.waitForRequest((request) => request.method() === 'DELETE');
  await link(page, 'Overview').click();
  await givenUp;
  await until(hasRoom);
});
