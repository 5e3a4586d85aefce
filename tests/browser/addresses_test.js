import assert from 'node:assert/strict';
import test from 'node:test';
import { askingSite, mixer, pump, withoutOwnNetwork } from '../support/addressing.js';
import { button, inspect, link, testPage } from '../support/browser.js';
import { attribute } from '../support/plants.js';

/** These views need a plant of their own, so the tour lacks them. A folder as the argument gets pictures. */
test(
  'new devices are heard and given addresses, and one is then moved',
  { skip: withoutOwnNetwork },
  async (t) => {
    const { workbench, engineer } = await askingSite(t);
    const page = await testPage(t, engineer);
    await link(page, 'Addresses').click();
    await page.getByLabel('Network interface').selectOption('lo');
    await button(page, 'Listen').click();
    await button(page, `Add ${pump} to the list`).click();
    await page.getByLabel('IP address of row 1').fill('127.30.0.255/24');
    const list = `\ufeffLine 2\r\nName\tMAC\tIP\tMask\r\nMixer\t${mixer}\t127.30.0.22\t255.255.255.0\r\n`;
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'line.csv', mimeType: 'text/csv', buffer: Buffer.from(list, 'utf16le') });
    assert.equal(await page.getByLabel('Host name of row 2').inputValue(), 'Mixer');
    await inspect(page, 'addresses-list.png');
    await button(page, 'Review…').click();
    await page.getByText('row 1: 127.30.0.255 is the broadcast address').waitFor();
    await button(page, 'Close').click();

    await page.getByLabel('IP address of row 1').fill('127.30.0.21/24');
    await button(page, 'Review…').click();
    await button(page, 'Answer these devices').click();
    await page.getByText('Assigned 2 of 2 addresses').waitFor();
    await inspect(page, 'addresses-assigned.png');
    await page.getByText(pump).nth(1).waitFor({ state: 'detached' });
    assert.equal(attribute(workbench, '127.30.0.21', '0xF5/1/3'), '00000000');
    await button(page, 'Scan the new addresses').click();
    await page.getByText('The scan found 2 devices').waitFor();

    await page.goto('/devices/127.30.0.22/addresses');
    assert.equal(await page.getByLabel('Host name').inputValue(), 'Mixer');
    await page.getByLabel('IP address').fill('127.30.0.23');
    await inspect(page, 'addresses-tab.png');
    await button(page, 'Review the change…').click();
    await page.getByText('It will be restarted').waitFor();
    await inspect(page, 'addresses-preview.png');
    await button(page, 'Write to the device').click();
    await page.getByText('Changed and read back at 127.30.0.23').waitFor();
    assert.match(attribute(workbench, '127.30.0.23', '0xF5/1/5'), /^17001E7F00FFFFFF/);
    await button(page, 'Scan it at its new address').click();
    await button(page, 'Restart…').click();
    await button(page, 'Reset the device').click();
    await page.getByText('answers again at 127.30.0.23').waitFor();
  },
);
