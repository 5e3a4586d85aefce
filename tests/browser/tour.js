// Goes through every view and dialog on the demo plant.
import { readFileSync } from 'node:fs';
import { button, link } from '../support/browser.js';
import { inSource } from '../support/program.js';

const drive = '127.20.0.10,1,3,2,2';
const demoPlant = () => JSON.parse(readFileSync(inSource('examples/demo-plant.json'), 'utf8'));

async function scanAndSave(page, visit, workbench) {
  const first = await workbench.simulate(demoPlant());
  await page.getByLabel('Targets').fill('127.20.0.0/24');
  await visit('start');
  await link(page, 'Network').click();
  await page.getByText('No devices yet').waitFor();
  await visit('empty');
  await link(page, 'Start').click();
  await page.getByLabel('Targets').fill('127.20.0.0/24');
  await button(page, 'Scan').click();
  await page.getByText('The scan found 62 devices').waitFor();
  await button(page, 'Save as project…').click();
  await page.getByLabel('Name', { exact: true }).fill('Bottling line');
  await visit('save');
  await button(page, 'Save').click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });

  await first.stop();
  const plant = demoPlant();
  const second = await workbench.simulate({
    ...plant,
    devices: plant.devices.filter(({ name }) => name !== 'conveyor-eye-4'),
  });
  await button(page, 'Scan the whole plant again').click();
  await page.getByText('1 missing').waitFor();
  await link(page, 'No answer: 1').waitFor();
  return second;
}

async function commission(page, visit) {
  await page.goto(`/devices/${drive}/overview`);
  await page.getByLabel('Tag', { exact: true }).fill('M101');
  await page.getByLabel('Notes').fill('Infeed belt. Replaced the fan in March.');
  await button(page, 'Save').click();
  await page.getByText('Saved in the project').waitFor();
  await button(page, 'Upload…').click();
  await button(page, 'Upload').click();
  await page.getByText(/Uploaded \d+ settings/).waitFor();
  await visit('upload');
  await button(page, 'Close').click();
  await visit('overview');
  await link(page, 'Backups').click();
  await button(page, 'Back up now…').click();
  await button(page, 'Back up').click();
  await link(page, /^M101.*json/).waitFor();
  await visit('backups');

  await link(page, 'Parameters').click();
  await page.getByRole('textbox', { name: 'Accel time' }).fill('8');
  await page.getByRole('combobox', { name: 'Stop mode' }).selectOption('DC brake');
  await button(page, 'Review 2 edits…').click();
  await button(page, 'Write 2 values').waitFor();
  await visit('preview');
  await button(page, 'Write 2 values').click();
  await page.getByText('2 values written and read back').waitFor();
  await visit('written');
  await button(page, 'Close').click();
  await page.getByRole('textbox', { name: 'Decel time' }).fill('6.5');
  await page.getByRole('gridcell', { name: 'Motor current' }).click();
  await page.getByRole('img', { name: 'Trend of Motor current' }).waitFor();
  await visit('parameters', { isLive: true });
  await link(page, 'Trends').click();
  await page.getByRole('img', { name: 'Trend of Actual speed' }).waitFor();
  await visit('trends');
  await link(page, 'Offline values').click();
  await page.getByPlaceholder(/Search \d+ parameters/).fill('fault');
  await button(page, /^Fault mask/).click();
  await visit('offline');
  await link(page, 'Compare').click();
  await page.getByLabel('With', { exact: true }).selectOption('Its values in the project');
  await page.getByText('2 differences').waitFor();
  await visit('compare');
  await link(page, 'CIP console').click();
  await button(page, 'IP settings').click();
  await page.getByText(/0x05/).waitFor();
  await button(page, 'Identity').click();
  await page.getByText('Serial number').waitFor();
  await visit('console');
}

async function verifyAndAccept(page, visit) {
  await link(page, 'Verify').click();
  await page.getByLabel('Compare parameters too').check();
  await button(page, 'Verify now').click();
  await page.getByRole('row', { name: /Missing.*,2,23 Photoelectric sensor does not answer/ }).waitFor();
  await page.getByText('M101: Accel time is 8 s in place of 12.5 s').click();
  await visit('verify');
  await button(page, 'Accept the changes…').click();
  await button(page, 'Accept').click();
  await page.getByText('The changes are saved in the project').waitFor();
  await button(page, 'Verify now').click();
  await page.getByRole('heading', { name: 'The plant matches the project' }).waitFor();
}

async function configure(page, visit) {
  await link(page, 'I/O').click();
  await page.getByText('No device has a connection yet').waitFor();
  await page.goto(`/devices/${drive}/connections`);
  await button(page, 'Add a connection…').click();
  await page.getByLabel('Packet rate (ms)').fill('0.5');
  await button(page, 'Add').click();
  await page.getByText(/whole number of milliseconds/).waitFor();
  await page.getByLabel('Packet rate (ms)').fill('10');
  await visit('connection');
  await button(page, 'Add').click();
  await page.getByRole('row', { name: /^C1 poll 10 ms/ }).waitFor();
  await button(page, 'Assign Assem70').click();
  await page.getByLabel('Tag', { exact: true }).fill('Infeed');
  await page.getByLabel(/^Protected/).check();
  await button(page, 'Save').click();
  await page.getByRole('row', { name: /Speed status .*Infeed Protected/ }).waitFor();
  await visit('connections');
  await link(page, 'I/O').click();
  await button(page, 'Add default connections…').click();
  await button(page, 'Add').click();
  await page.getByRole('row', { name: /M101 C1 poll 10 ms 4 B at 0 4 B at 0/ }).waitFor();
  await page
    .getByRole('row', { name: /Conveyor drive C1 poll 75 ms/ })
    .first()
    .waitFor();
  await visit('scan-list');
  await link(page, 'I/O map').click();
  await page.getByRole('row', { name: /input 0.0 32 Infeed \(Speed status\)/ }).waitFor();
  await visit('io-map');
}

async function diagnose(page, visit) {
  await link(page, 'Diagnostics').click();
  await button(page, 'Diagnose now').click();
  await page.getByRole('row', { name: /broken between .*127.20.0.42.* and .*127.20.0.43/ }).waitFor();
  await visit('diagnosis');
  await link(page, 'Devices and links').click();
  await page.getByRole('row', { name: /127.20.0.10 .*Good Port 1 1000 Mbit.s, full duplex/ }).waitFor();
  await visit('links');
  await link(page, 'Rings and cabling').click();
  await page
    .getByRole('listitem')
    .filter({ hasText: /127.20.0.42.*break/ })
    .waitFor();
  await visit('cabling');
  await link(page.getByRole('group', { name: 'Cabling' }), /127.20.0.30/).click();
  await page.getByText(/Errors are rising on Port 1: FCS errors by/).waitFor();
  await visit('device-diagnosis');
}

async function watch(page, visit, workbench, simulator) {
  const oneRound = async (awaited) => {
    await button(page, 'Start watching').click();
    await page.getByRole('row', { name: awaited }).waitFor();
  };
  await link(page, 'Timeline').click();
  await page.getByText('Nothing has been watched yet').waitFor();
  await oneRound(/^1 .*Matches/);
  await button(page, 'Stop watching').click();
  await simulator.stop();
  const plant = demoPlant();
  await workbench.simulate({ ...plant, devices: plant.devices.filter(({ name }) => name !== 'panel-1') });
  await oneRound(/Missing Appeared 127.20.0.60/);
  await visit('timeline');
  await page.getByRole('row', { name: /^1 .*Matches/ }).click();
  await page.getByLabel('Compare with').selectOption('2');
  await page.getByRole('row', { name: /New 127.20.0.60 PanelView.* has appeared/ }).waitFor();
  await visit('difference');
}

/** `visit` is called with the name of each. */
export async function tour(page, workbench, visit) {
  const simulator = await scanAndSave(page, visit, workbench);
  await commission(page, visit);
  await link(page, 'Inventory').click();
  await button(page, 'Export…').click();
  await link(page, 'Excel workbook').waitFor();
  await visit('export');
  const views = [
    ['network', '/network', 'ControlNet port 2'],
    ['no-answer', '/devices/127.20.0.10,1,3,2,23/parameters', 'Try again'],
    ['no-eds', '/devices/127.20.0.10,1,3', 'Fetch from the device'],
    ['inventory', '/inventory', 'Stratix'],
    ['audit', '/audit', 'set Accel time'],
    ['catalogue', '/catalogue', 'Conveyor drive'],
  ];
  for (const [name, url, text] of views) {
    await page.goto(url);
    await page.getByText(text).first().waitFor();
    await visit(name);
  }
  const flawed = readFileSync(inSource('examples/eds/sensor.eds'), 'utf8').replace(
    '[Params]',
    '[Params]\n    Param90 = 0, 6, "20 ZZ", 0, 0x99, 2, "Odd";',
  );
  await page
    .locator('[type=file]')
    .setInputFiles([workbench.write('sensor.eds', flawed), workbench.write('notes.eds', 'Not an EDS')]);
  await page.getByText('Added 1 description').waitFor();
  await visit('import');
  await link(page, /^\d+ findings?$/).click();
  await page.getByRole('grid', { name: 'Findings' }).getByRole('row').first().click();
  await visit('findings');
  await verifyAndAccept(page, visit);
  await configure(page, visit);
  await diagnose(page, visit);
  await watch(page, visit, workbench, simulator);
}
