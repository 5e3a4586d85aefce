import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { button, cellsOf, inspect, link, testPage } from '../support/browser.js';
import { inSource, Workbench } from '../support/program.js';
import { serve } from '../support/server.js';

// A folder as the argument gets pictures.
test('a PROFIBUS station is planned, given modules and values, and exported', async (t) => {
  const workbench = new Workbench(t);
  workbench.json('catalog', 'add', inSource('examples/descriptions/remote-io.gsd'));
  const page = await testPage(t, (await serve(workbench)).engineer);
  const dialog = page.getByRole('dialog');
  await link(page, 'Network').click();
  await button(page, 'Plan a device…').first().click();
  await page.getByLabel('Name', { exact: true }).fill('line');
  await button(dialog, 'Save').click();
  await page.getByLabel('Product').selectOption({ index: 1 });
  await page.getByText('profibus://line1,5').waitFor();
  await page.getByLabel('Path').fill('profibus://dp,5');
  await button(dialog, 'Add').click();

  await page.getByRole('combobox', { name: 'Slot 2' }).selectOption('8 DI');
  await button(page, 'Save 1 edit in the project').click();
  await page.getByRole('combobox', { name: 'Filter' }).selectOption('15 ms');
  await inspect(page, 'offline-values.png');
  await button(page, 'Save 1 edit in the project').click();
  await button(page, 'Discard').waitFor({ state: 'detached' });

  await link(page, 'Modules and layout').click();
  await page.getByRole('combobox', { name: 'Slot 3' }).selectOption('4 AI');
  await page.getByRole('combobox', { name: 'Slot 4' }).waitFor();
  await button(page, 'Insert a module at Slot 2').click();
  await dialog.getByRole('combobox').selectOption('8 DO');
  await button(dialog, 'Insert').click();
  await page.getByRole('combobox', { name: 'Slot 5' }).waitFor();
  await page.getByLabel('Report').fill('08 0C 00 02 0F 1D 83 41 B1');
  await button(page, 'Decode').click();
  await page.getByText('No sensor supply').waitFor();
  await inspect(page, 'offline-layout.png');
  await button(page, 'Remove the module in Slot 4').click();
  await button(dialog, 'Remove').click();
  await page.getByText('80 00 00 01 21 00 11 03', { exact: true }).waitFor();
  assert.deepEqual((await cellsOf(page, 'Chk_Cfg')).slice(1), ['3', '00 20 10']);

  const [download] = await Promise.all([page.waitForEvent('download'), link(page, /as JSON/).click()]);
  const { parameters } = JSON.parse(readFileSync(await download.path(), 'utf8'));
  assert.equal(parameters.find(({ name }) => name.endsWith('Filter')).text, '15 ms');

  await link(page, 'Overview').click();
  await page.getByText('Fieldframe cannot reach its network').waitFor();
  await inspect(page, 'offline-overview.png');
  await link(page, 'Network').click();
  await page.getByText('profibus://dp, offline only').waitFor();
  await inspect(page, 'offline-network.png');
});
