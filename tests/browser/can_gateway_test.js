import assert from 'node:assert/strict';
import test from 'node:test';
import { button, inspect, link, testPage } from '../support/browser.js';
import { attribute, drive, smallSite } from '../support/plants.js';

const gateway = 'slcan://127.30.1.1:4001';

// A folder as the argument gets a picture.
test('a bus at a CAN gateway is scanned, and a parameter set', async (t) => {
  const { workbench, engineer } = await smallSite(t, {
    changes: {
      dnet: { gateways: [{ protocol: 'slcan', listen: '127.30.1.1:4001' }] },
      drive: { can: { body_format: '8/16' } },
      twin: { can: { master: 0 } },
    },
    words: ['serve', '--baud', '500'],
  });
  const page = await testPage(t, engineer);
  await page.getByLabel('Targets').fill(gateway);
  await button(page, 'Scan').click();
  await page.getByText(/The scan found \d+ devices/).waitFor();
  await inspect(page, 'can.png');
  assert.deepEqual((await engineer.device(`${gateway},6`)).owned_by, { address: 0 });

  await page.goto(`/devices/${encodeURIComponent(`${gateway},6`)}/overview`);
  await page.getByText('the master at node 0').waitFor();
  await page.goto(`/devices/${encodeURIComponent(`${gateway},5`)}/overview`);
  await link(page, 'Parameters').click();
  await page.getByRole('textbox', { name: 'Accel time' }).fill('2.5');
  await button(page, 'Review 1 edit…').click();
  await button(page, 'Write 1 value').click();
  await page.getByText('1 value written and read back').waitFor();
  assert.equal(attribute(workbench, drive, '0x0F/3/1'), 'FA00');
});
