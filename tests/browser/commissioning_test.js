import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { button, cellsOf, link, openPage, testPage } from '../support/browser.js';
import {
  attribute,
  block,
  drive,
  host,
  markup,
  savedSite,
  smallPlant,
  smallSite,
  stranger,
  twin,
} from '../support/plants.js';
import { inSource, until } from '../support/program.js';

const editor = (page, name) => page.getByRole('textbox', { name, exact: true });

async function writeEdits(page) {
  await button(page, /^Review/).click();
  await button(page, /^Write \d/).click();
  await page.getByText(/written and read back/).waitFor();
  await button(page, 'Close').click();
}

test('scan, find a drive on DeviceNet, change it, see the write, back up, compare and restore', async (t) => {
  const { workbench, engineer } = await smallSite(t);
  const page = await testPage(t, engineer);
  await page.getByLabel('Targets').fill(host);
  await button(page, 'Scan').click();
  await page.getByText('The scan found 7 devices').waitFor();
  assert.doesNotMatch(page.url(), /token/);
  await page.getByRole('searchbox').fill('conveyor 0x00001002');
  await page.getByRole('treeitem', { name: /DeviceNet port 2/ }).waitFor();
  await page.getByRole('treeitem', { name: /Conveyor drive/ }).click();

  await editor(page, 'Accel time').fill('601');
  await page.getByText('It takes 0.1 to 600 s.').waitFor();
  await editor(page, 'Accel time').fill('2,5');
  await page.getByRole('combobox', { name: 'Stop mode' }).selectOption('Coast');
  await page.getByPlaceholder('Search 30 parameters').fill('mask');
  await button(page, /^Fault mask/).click();
  await page.getByRole('checkbox', { name: 'Overvoltage' }).uncheck();
  await page.getByRole('checkbox', { name: 'Phase loss' }).check();
  await button(page, 'Review 3 edits…').click();
  assert.deepEqual(await cellsOf(page.getByRole('dialog'), 'Accel time'), [
    'Accel time Param3',
    '10 s',
    '2.5 s',
  ]);
  assert.equal(attribute(workbench, drive, '0x0F/3/1'), 'E803');
  await button(page, 'Write 3 values').click();
  await page.getByText('3 values written and read back, and saved in the device.').waitFor();
  // 2.5 s are 250 hundredths, Coast is 1, and the mask has bits 0, 2, 3 and 4.
  assert.deepEqual(
    [3, 5, 14].map((instance) => attribute(workbench, drive, `0x0F/${instance}/1`)),
    ['FA00', '01', '1D00'],
  );
  await button(page, 'Close').click();

  await link(page, 'Audit').click();
  assert.deepEqual((await cellsOf(page, 'Accel time')).slice(2), [
    drive,
    'Conveyor drive (serial 0x00001002)',
    'set Accel time (Param3)',
    '10 s',
    '2.5 s',
    'done; reads back',
  ]);
  await link(page, drive).first().click();
  await link(page, 'Backups').click();
  await button(page, 'Back up now…').click();
  await editor(page, 'Name').fill('good');
  await button(page, 'Back up').click();
  await link(page.getByRole('row', { name: /good.json/ }), 'Compare').click();
  await page.getByText('No differences').waitFor();

  workbench.json('param', 'set', drive, 'Accel time=7', '--yes');
  await page.reload();
  assert.deepEqual(await cellsOf(page, 'Accel time'), ['Accel time Param3', '7 s', '≠2.5 s']);
  await link(page, 'Backups').click();
  await button(page, 'Restore…').click();
  await button(page, 'Write 1 value').click();
  await page.getByText('1 value written').waitFor();
  assert.equal(attribute(workbench, drive, '0x0F/3/1'), 'FA00');
});

test('markup in a product name shows as text everywhere', async (t) => {
  const { engineer } = await savedSite(t);
  const page = await testPage(t, engineer);
  const places = [
    ['/network', () => page.getByRole('treeitem').getByText(markup)],
    ['/network', () => page.locator('svg text', { hasText: '<img src=' })],
    ['/inventory', () => page.getByRole('gridcell', { name: markup })],
    [`/devices/${stranger}`, () => page.getByRole('heading', { name: markup })],
    [
      `/devices/${stranger}/console`,
      () => page.getByRole('definition').getByText(markup),
      () => button(page, 'Send').click(),
    ],
  ];
  for (const [url, find, act] of places) {
    await page.goto(url);
    await act?.();
    await find().waitFor();
    assert.equal(await page.locator('img[src=x], [onerror]').count(), 0);
  }
});

test('an observer follows the engineer and cannot write', async (t) => {
  const { simulator, engineer, observer } = await smallSite(t);
  const page = await testPage(t, observer);
  await link(page, 'Go to the network').click();
  await engineer.scan(host);
  await page.getByRole('treeitem', { name: /^5 Conveyor drive/ }).click();
  assert.deepEqual((await cellsOf(page, 'Accel time')).slice(0, 2), ['Accel time', '10 s']);
  assert.equal(await page.locator('.editor').count(), 0);
  assert.equal(await button(page, /Rescan|Upload|Download|Save/).count(), 0);

  await link(page, 'CIP console').click();
  await page.getByLabel(/^Service/).fill('Set_Attribute_Single');
  await page.getByLabel(/^Class/).fill('0x0F/3/1');
  await page.getByLabel(/^Data/).fill('0100');
  await button(page, 'Send').click();
  await page.getByText('An observer cannot write to a device.').waitFor();
  assert.equal((await simulator.stop()).drive.writes, 0);
});

test("two tabs do not overwrite each other's edits unnoticed", async (t) => {
  const { engineer } = await savedSite(t);
  const one = await testPage(t, engineer);
  const other = await openPage(one.context().browser(), engineer);
  const inBoth = async (tab, field, mine, theirs) => {
    for (const [page, text] of [
      [one, mine],
      [other, theirs],
    ]) {
      await page.goto(`/devices/${drive}/${tab}`);
      await editor(page, field).fill(text);
    }
  };

  await inBoth('overview', 'Tag', 'M1', 'M2');
  await button(other, 'Save').click();
  await one.getByText('The tag is now “M2”').waitFor();
  await editor(one, 'Tag').press('Enter');
  assert.equal((await engineer.device(drive)).tag, 'M2');

  await inBoth('offline', 'Accel time', '1', '2');
  await button(other, 'Save 1 edit in the project').click();
  await one.getByText('Accel time is now 2 s').waitFor();
  assert.equal(await button(one, 'Save 1 edit in the project').isDisabled(), true);

  await inBoth('parameters', 'Accel time', '3', '4');
  await writeEdits(other);
  await button(one, 'Review 1 edit…').click();
  await one.getByText('Accel time was changed elsewhere').waitFor();
  assert.deepEqual(other.faults, []);
});

test('values are edited offline, stand beside those of the device, and are downloaded', async (t) => {
  const { workbench, engineer } = await smallSite(t);
  await engineer.scan(host);
  const page = await testPage(t, engineer);
  await page.goto(`/devices/${twin}`);
  await button(page, 'Upload…').click();
  await editor(page, 'Name').fill('line');
  await button(page, 'Save').click();
  await button(page, 'Upload').click();
  await button(page, 'Close').click();
  await link(page, 'Offline values').click();
  await editor(page, 'Decel time').fill('6');
  await button(page, 'Save 1 edit in the project').click();
  await page.getByText('A download writes them').waitFor();
  assert.equal(
    workbench.json('project', 'get', join(workbench.home, 'projects', 'line'), twin, 'Decel time').parameters[0]
      .value,
    6,
  );

  await link(page, 'Parameters').click();
  await page.getByLabel('Show').selectOption('Device ≠ project');
  assert.deepEqual(await cellsOf(page, 'Decel time'), ['Decel time', '4', '≠6 s', '≠10 s', '0.1 to 600 s']);
  await button(page, 'Download…').click();
  await page.getByText('A controller owns the device').waitFor();
  await button(page, 'Preview all the same').click();
  await button(page, 'Write 1 value').click();
  await button(page, 'Close').click();
  await page.getByText('No parameter matches').waitFor();
  assert.equal(attribute(workbench, twin, '0x0F/4/1'), '5802');
});

test('an EDS is fetched from a device, and a dropped one shows its findings at their lines', async (t) => {
  const { engineer } = await savedSite(t);
  const page = await testPage(t, engineer);
  await page.goto(`/devices/${block}`);
  await button(page, 'Fetch from the device').click();
  await page.getByText('Added 1 description.').waitFor();
  await until(
    async () => (await page.getByRole('heading', { name: /Block.*No EDS/, includeHidden: true }).count()) === 0,
  );

  const lines = readFileSync(inSource('examples/eds/sensor.eds'), 'utf8').trimEnd().split('\n');
  const line = lines.findIndex((each) => each.startsWith('[Params]')) + 2;
  lines.splice(line - 1, 0, 'Param90 = 0, , "", 0, 0x99, 2, "Odd";');
  await page.goto('/catalogue');
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'odd.eds'));
    return transfer;
  }, lines.join('\n'));
  await page.getByText('Drop description files').dispatchEvent('drop', { dataTransfer });
  await link(page, /^\d+ findings?$/).click();
  await page.getByRole('grid', { name: 'Findings' }).getByText(/0x99/).click();
  const source = page.getByRole('grid', { name: 'Text of the file' });
  assert.match(await source.getByRole('row', { selected: true }).textContent(), new RegExp(`^${line}Param90`));
  assert.match(await source.locator('[aria-selected=true] + [role=row]').textContent(), /Param90: /);
});

test('edits stay with their device when two are swapped, and a stranger in its place is named', async (t) => {
  const { workbench, simulator, engineer } = await savedSite(t);
  const page = await testPage(t, engineer);
  await page.goto(`/devices/${drive}/parameters`);
  await editor(page, 'Accel time').fill('33');
  await link(page, 'Offline values').click();
  await editor(page, 'Accel time').fill('44');
  await simulator.stop();
  await workbench.simulate(smallPlant({ drive: { address: 6 }, twin: { address: 5 } }));
  await link(page, 'Parameters').click();
  await button(page, 'Review 1 edit…').click();
  await page.getByRole('dialog').getByText('its serial number is 0x00001003, and not 0x00001002').waitFor();
  await button(page, 'Cancel').click();

  await engineer.scan();
  await page.getByText('serial 0x00001003').waitFor();
  await link(page, 'Offline values').click();
  assert.equal(await editor(page, 'Accel time').inputValue(), '10');
  await button(page, '2 edits waiting').click();
  await link(page.getByRole('row', { name: /not saved/ }), `Conveyor drive at ${twin}`).click();
  await button(page, 'Save 1 edit in the project').waitFor();
  assert.equal(await editor(page, 'Accel time').inputValue(), '44');
});

test('the default can be put into the project, and a download says what is not saved', async (t) => {
  const { workbench, engineer } = await savedSite(t, { changes: { twin: { status: '0x0030' } } });
  const page = await testPage(t, engineer);
  await page.goto(`/devices/${twin}/offline?show=project`);
  await page.getByText('the device has not been read').waitFor();
  await button(page, 'Show all').click();
  await page.getByRole('gridcell', { name: 'Decel time' }).first().click();
  await button(page, 'Take the default').click();
  await button(page, 'Save 1 edit in the project').click();
  await page.getByText('A download writes them').waitFor();
  await editor(page, 'Accel time').fill('3');
  await button(page, 'Download…').click();
  await page.getByText('will not be written').waitFor();
  await button(page, 'Write 1 value').click();
  await page.getByText('1 value written').waitFor();
  assert.equal(attribute(workbench, twin, '0x0F/4/1'), 'E803');
});

test('a tab that was hidden reads the device again', async (t) => {
  const { workbench, engineer } = await savedSite(t);
  const page = await testPage(t, engineer);
  const hide = (value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  };
  await page.goto(`/devices/${drive}/parameters`);
  await page.getByTitle('It is read live').first().waitFor();
  await page.evaluate(hide, true);
  workbench.json('param', 'set', drive, 'Accel time=3', '--yes');
  await page.evaluate(hide, false);
  await until(async () => (await editor(page, 'Accel time').inputValue()) === '3');
});
