import assert from 'node:assert/strict';
import test from 'node:test';
import axe from 'axe-core';
import { button, cellsOf, link, testPage } from '../support/browser.js';
import {
  attribute,
  drive,
  faulted,
  host,
  largePlant,
  savedSite,
  smallPlant,
  smallSite,
  stranger,
  twin,
} from '../support/plants.js';
import { inSource, until, Workbench } from '../support/program.js';
import { serve } from '../support/server.js';
import { tour } from './tour.js';

test('every view passes axe in both themes, and fits a laptop', async (t) => {
  const workbench = new Workbench(t);
  workbench.json('catalog', 'add', inSource('examples/eds/drive.eds'), inSource('examples/eds/sensor.eds'));
  const page = await testPage(t, (await serve(workbench)).engineer);
  const violations = [];
  await tour(page, workbench, async (view) => {
    await page.evaluate(axe.source);
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
      const runOnly =
        colorScheme === 'light' ? ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'] : ['color-contrast'];
      const result = await page.evaluate((options) => window.axe.run(options), {
        runOnly,
        resultTypes: ['violations'],
      });
      violations.push(
        ...result.violations.map(
          ({ id, nodes }) => `${view} ${colorScheme} ${id}: ${nodes[0].html.slice(0, 150)}`,
        ),
      );
    }
    assert.deepEqual(
      await page.evaluate(() => [document.body.scrollWidth, document.body.scrollHeight]),
      [1366, 768],
      view,
    );
  });
  assert.deepEqual(violations, []);
});

test('the drawing has each device once, in racks and on buses, with the second routes', async (t) => {
  const { engineer } = await serve(new Workbench(t), ['demo']);
  const page = await testPage(t, engineer);
  await page.getByText('The scan found 62 devices').waitFor();
  // As in examples/demo-plant.json.
  await page.getByText('4 networks, 5 chassis').waitFor();
  await until(async () => (await page.locator('.link').count()) === 2);
  const boxes = await page
    .locator('a.tile rect')
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  assert.equal(boxes.length, 62);
  const overlap = (one, other) =>
    one !== other &&
    one.left < other.right &&
    other.left < one.right &&
    one.top < other.bottom &&
    other.top < one.bottom;
  assert.equal(
    boxes.some((one) => boxes.some((other) => overlap(one, other))),
    false,
  );
  assert.deepEqual(
    (await page.locator('.link title').allTextContents()).map((text) => text.split('this ')[1]).sort(),
    ['ControlNet, at 2', 'EtherNet/IP, at 127.20.0.11'],
  );

  const tile = page.locator('a.tile[href$="10,1,3,2,12"] rect');
  const before = await tile.boundingBox();
  await tile.hover();
  await page.mouse.down();
  await page.mouse.move(before.x + before.width / 2 + 100, before.y + before.height / 2, { steps: 4 });
  await page.mouse.up();
  await until(async () => Math.abs((await tile.boundingBox()).x - before.x - 100) < 2);
  await page.mouse.wheel(0, -300);
  await until(async () => (await tile.boundingBox()).width > 1.5 * before.width);
  assert.match(page.url(), /\/network$/);
  await tile.click();
  await page.getByRole('heading', { name: /Valve island/ }).waitFor();
});

test('devices appear while a scan runs, and it can be cancelled', async (t) => {
  const { engineer } = await smallSite(t, { changes: { dnet: { absent_ms: 1500 } } });
  const page = await testPage(t, engineer);
  await page.getByLabel('Targets').fill('127.30.0.1,1');
  await button(page, 'Scan').click();
  await page.getByRole('alert').waitFor();
  await page.getByLabel('Targets').fill('127.30.0.9');
  await button(page, 'Scan').click();
  await page.getByText('No device was found at 127.30.0.9').waitFor();
  await link(page, 'Start').click();
  await page.getByLabel('Targets').fill(host);
  await button(page, 'Scan').click();
  await page.getByRole('treeitem', { name: /DeviceNet card/ }).waitFor();
  await page.getByRole('progressbar').waitFor();
  await button(page, 'Cancel scan').click();
  await page.getByText('The scan was cancelled').waitFor();
  await page.getByRole('treeitem', { name: /DeviceNet card/ }).waitFor();
});

test('no EDS, no answer and faulted each have a word, a sign and advice', async (t) => {
  const { workbench, simulator, engineer } = await savedSite(t);
  await simulator.stop();
  await workbench.simulate(smallPlant({ twin: null }));
  const page = await testPage(t, engineer);
  const branch = page.getByRole('treeitem', { name: /DeviceNet card/ });
  await branch.hover();
  await branch.getByTitle(/Scan this branch again/).click();
  await link(page, 'No answer: 1').waitFor();
  const signs = new Set();
  for (const [path, word, advice] of [
    [stranger, 'No EDS', /Fetch its EDS/],
    [twin, 'No answer', /Check its power/],
    [faulted, 'Faulted', /clear it/],
  ]) {
    await page.goto(`/devices/${path}/overview`);
    const badge = page.getByRole('treeitem', { selected: true }).locator('.badge');
    assert.equal(await badge.textContent(), word);
    signs.add(await badge.locator('path').getAttribute('d'));
    await page.getByText(advice).waitFor();
  }
  assert.equal(signs.size, 3);
});

test('the inventory sorts and filters by its URL, and Back works', async (t) => {
  const { engineer } = await savedSite(t);
  const page = await testPage(t, engineer);
  const paths = () => page.locator('[role=gridcell] a').allTextContents();
  await link(page, 'Inventory').click();
  await page.getByRole('searchbox').fill('conveyor');
  await button(page, 'Path').click();
  await page.reload();
  await link(page, drive).waitFor();
  assert.deepEqual(await paths(), [faulted, twin, drive]);
  await link(page, twin).click();
  await page.getByRole('heading', { name: 'Conveyor drive' }).waitFor();
  await page.goBack();
  await page.getByLabel('Show').selectOption('Faulted');
  await until(async () => (await paths()).join() === faulted);
});

test('a parameter is found, changed and written with the keyboard alone', async (t) => {
  const { workbench, engineer } = await savedSite(t);
  const page = await testPage(t, engineer);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key, { delay: 40 });
  };
  await page.getByRole('tree').waitFor();
  await press('/', 'ArrowDown', 'Home', 'ArrowLeft');
  assert.equal(await page.getByRole('treeitem').count(), 1);
  await press('ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter');
  const search = page.getByPlaceholder('Search 30 parameters');
  await search.waitFor();
  for (let stops = 0; !(await search.evaluate((input) => input === document.activeElement)); ++stops) {
    assert.ok(stops < 20);
    await press('Tab');
  }
  await page.keyboard.type('accel');
  await page.getByRole('row', { name: /Accel time/, selected: true }).waitFor();
  await press('ArrowDown', 'Enter', '9', 'Enter');
  await button(page, 'Write 1 value').waitFor();
  // A second Enter must not write by accident.
  assert.equal(await page.evaluate(() => document.activeElement.textContent), 'Cancel');
  await press('Tab', 'Enter');
  await page.getByText('1 value written').waitFor();
  assert.equal(attribute(workbench, drive, '0x0F/3/1'), '8403');
});

test('monitored values move, and it shows when the device or the server goes', async (t) => {
  const { simulator, engineer, process } = await savedSite(t);
  const page = await testPage(t, engineer);
  await page.goto(`/devices/${drive}`);
  await page.getByRole('gridcell', { name: 'DC bus voltage' }).click();
  const seen = new Set();
  await until(async () => seen.add((await cellsOf(page, 'DC bus voltage'))[1]).size >= 3);
  assert.match(await page.locator('.trend .line').getAttribute('d'), /^M.*L/);
  await simulator.stop();
  await page.getByText('The live values have stopped').waitFor();
  await process.stop();
  await page.getByText('The connection to Fieldframe is lost').waitFor();
});

test('without its link the page says what to do', async (t) => {
  const { engineer } = await serve(new Workbench(t));
  const page = await testPage(t, { origin: engineer.origin, link: `${engineer.origin}/network` });
  await page.getByText('This page needs its link').waitFor();
});

test('of long lists only the rows in sight exist, and the last can be reached', async (t) => {
  const workbench = new Workbench(t);
  await workbench.simulate(largePlant(workbench, 4, 600));
  const { engineer } = await serve(workbench);
  await engineer.scan('127.31.0.1-4', '127.31.1.1');
  const page = await testPage(t, engineer);
  await page.getByRole('tree').press('End');
  await page.getByRole('treeitem', { name: /Large drive/ }).click();
  await page.getByRole('grid').press('End');
  assert.deepEqual((await cellsOf(page, 'Setting 600')).slice(0, 2), ['Setting 600', '600']);
  assert.ok((await page.locator('.row').count()) < 100);
});
