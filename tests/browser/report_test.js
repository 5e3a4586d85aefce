import assert from 'node:assert/strict';
import { join } from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { button, link, testPage } from '../support/browser.js';
import { faulted, markup, savedSite, stranger, twin } from '../support/plants.js';

const rowsOf = (page, section) =>
  page
    .locator(`${section} tbody tr`)
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

test('the report is downloaded from the inventory, and reads rightly with no other file', async (t) => {
  const { workbench, engineer } = await savedSite(t, { changes: { faulted: { revision: '4.10' } } });
  const project = join(workbench.home, 'projects', 'line');
  workbench.json('project', 'tag', project, twin, '=1+1');
  workbench.json('project', 'note', project, twin, '</td><script>alert(1)</script>');
  workbench.json('project', 'upload', project, twin);
  const page = await testPage(t, engineer);
  await link(page, 'Inventory').click();
  await button(page, 'Export…').click();
  const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'Report').click()]);
  assert.equal(download.suggestedFilename(), 'line-report.html');
  const file = join(workbench.folder, 'report.html');
  await download.saveAs(file);
  // The test page counts a request for anything else as a fault.
  await page.goto(pathToFileURL(file).href);

  const inventory = await rowsOf(page, '#inventory');
  const facts = (path) => inventory.find(([first]) => first === path).filter((_, column) => column !== 3);
  assert.deepEqual(facts(stranger), [stranger, '', markup, '1.1', '0x00001005', 'present']);
  assert.deepEqual(facts(faulted), [faulted, '', 'Conveyor drive', '4.10', '0x00001006', 'faulted']);
  assert.equal(await page.locator('.notes p').textContent(), '</td><script>alert(1)</script>');
  assert.equal(await page.locator('img, script').count(), 0);
  assert.deepEqual(
    (await rowsOf(page, '#firmware')).slice(0, 2).map((cells) => cells.slice(2, 4)),
    [
      ['4.2', '2'],
      ['4.10', '1'],
    ],
  );
  assert.match(await page.locator('#parameters h3').first().textContent(), /^=1\+1: Conveyor drive/);
  assert.deepEqual(await rowsOf(page, '#parameters'), [
    ['Param4', 'Decel time', '4 s', '10 s'],
    ['Param15', 'Node address', '6', '63'],
    ['Param16', 'Baud rate', '500 kbit/s', '125 kbit/s'],
  ]);
  assert.deepEqual(
    await page.locator('figure', { hasText: 'port 2' }).locator('.address').allTextContents(),
    [0, 5, 6, 7, 12, 20].map((node) => `Node ${node}`),
  );
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 703, height: 1000 }); // A4 between the margins
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 703);
});
