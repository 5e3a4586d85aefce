// With a folder as its argument, it saves a picture of each step there.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import test from 'node:test';
import { connectTo, setAccelTime } from '../fdt/requests.js';
import { button, link, testPage } from '../support/browser.js';
import { attribute, drive, savedSite } from '../support/plants.js';

test('FDT documents are exported, imported, checked and carried out in the page', async (t) => {
  const { workbench, engineer } = await savedSite(t);
  const page = await testPage(t, engineer);
  const see = async (text, picture) => {
    await page.getByText(text).first().waitFor();
    if (process.argv[2]) await page.screenshot({ path: join(process.argv[2], `fdt-${picture}.png`) });
  };
  const choose = async (label, ...files) => {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, label).click()]);
    await chooser.setFiles(files);
  };
  await page.goto(`/devices/${drive}/overview`);
  await see(/gives it specificSupport, and cip-generic has only genericSupport/, 'dtm');

  await link(page, 'Inventory').click();
  await button(page, 'Export…').click();
  await see('FDT scan', 'export');
  const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'FDT project').click()]);
  const archive = join(workbench.folder, download.suggestedFilename());
  await download.saveAs(archive);

  await engineer.ok('PUT', '/plant', { project: null });
  await page.goto('/start');
  await see('FDT documents', 'start');
  await choose('Import…', archive);
  await page.getByRole('dialog').getByLabel('Name').fill('copy');
  await button(page, 'Save').click();
  await see(/^7 devices added/, 'import');
  await button(page.getByRole('dialog'), 'Close').click();

  const requests = [workbench.write('10.xml', setAccelTime), workbench.write('9.xml', connectTo(5))];
  await choose('Check…', requests[0], workbench.write('bad.xml', connectTo(300)));
  await see(/bad\.xml: line 2: .*'300'/, 'check');
  await button(page.getByRole('dialog'), 'Close').click();

  await choose('Carry out requests…', ...requests);
  await page.getByLabel('Channel').fill(drive.replace(/,\d+$/, ''));
  await see('in this order', 'order');
  await button(page, 'Carry out').click();
  await see('These requests are writes', 'preview');
  assert.notEqual(attribute(workbench, drive, '15/3/1'), 'F401');
  await button(page, 'Send the requests').click();
  await page.getByText('DataExchangeResponse', { exact: true }).click();
  await see(/statusCode="0"/, 'answers');
  assert.equal(attribute(workbench, drive, '15/3/1'), 'F401');
});
