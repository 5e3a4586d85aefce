import assert from 'node:assert/strict';
import test from 'node:test';
import { meter, meterSite, plain, unruly } from '../sdk/site.js';
import { button, inspect, link, testPage } from '../support/browser.js';
import { serve } from '../support/server.js';

// A folder as the argument gets pictures.
test("a DTM's functions get forms, and one that writes is reviewed first", async (t) => {
  const { workbench, gain } = await meterSite(t, 'process');
  const { engineer, observer } = await serve(workbench);
  await engineer.scan(meter, plain, unruly());
  const page = await testPage(t, engineer);
  await page.goto(`/devices/${meter}/overview`);
  await page.getByText('the DTM flowmeter needs none').waitFor();
  assert.equal(await page.getByRole('heading', { name: /No EDS/ }).count(), 0);
  assert.equal((await engineer.device(plain)).own_dtm, undefined);
  await link(page, 'Parameters').click();
  await page.getByLabel('Live').waitFor();
  assert.equal(await page.getByText('Fetch its EDS').count(), 0);
  await link(page, 'Functions').click();
  await page.getByLabel('Reference flow').fill('501');
  assert.equal(await button(page, 'Review…').isDisabled(), true);
  await page.getByLabel('Reference flow').fill('50');
  await button(page, 'Review…').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByText('Put its control loop in manual').waitFor();
  await inspect(page, 'function-review.png');
  assert.equal(gain(), 1);
  await button(dialog, 'Run it on the device').click();
  await dialog.getByText('1.25').waitFor();
  assert.equal(gain(), 1.25);

  await page.goto(`/devices/${plain}/functions`);
  await page.getByText('cip-generic has none of its own').waitFor();

  await page.context().clearCookies();
  await page.goto(observer.link);
  await page.goto(`/devices/${unruly()}/functions`);
  const echo = page.getByRole('form', { name: 'Say it back' });
  assert.equal(await echo.getByLabel('time').inputValue(), '1.5');
  await echo.getByLabel('side').selectOption('Right');
  await button(echo, 'Run').click();
  await echo.getByText('17', { exact: true }).waitFor();
  assert.equal(await button(page.getByRole('form', { name: 'hold' }), 'Review…').isDisabled(), true);
  await inspect(page, 'functions.png');
});
