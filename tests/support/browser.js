import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

export function launch() {
  return chromium.launch({
    executablePath:
      process.env.FIELDFRAME_CHROMIUM ?? execSync('command -v chromium', { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--disable-sync'],
  });
}

/** Opens a client's link. `page.faults` lists what must never happen in a page. */
export async function openPage(browser, client, options) {
  const context = await browser.newContext({
    viewport: { width: 1366, height: 768 },
    baseURL: client.origin,
    ...options,
  });
  const page = await context.newPage();
  page.faults = [];
  page.on('pageerror', (error) => page.faults.push(error.stack));
  page.on('dialog', (dialog) => {
    if (dialog.type() !== 'beforeunload') page.faults.push(`A script opened a dialog: ${dialog.message()}`);
    void dialog.accept();
  });
  page.on(
    'console',
    (message) => /Content Security Policy/.test(message.text()) && page.faults.push(message.text()),
  );
  page.on(
    'request',
    (request) =>
      /^\/(api\/v1\/|assets\/)/.test(request.url().replace(client.origin, '')) ||
      request.isNavigationRequest() ||
      page.faults.push(`It asked for ${request.url()}`),
  );
  await page.goto(client.link);
  return page;
}

/** The same for a test, which fails if the page had any fault. */
export async function testPage(test, client, options) {
  const browser = await launch();
  const page = await openPage(browser, client, options);
  test.after(async () => {
    await browser.close();
    assert.deepEqual(page.faults, []);
  });
  return page;
}

export const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' });
export const link = (within, name) => within.getByRole('link', { name, exact: typeof name === 'string' });

/** The text of each cell of the row that has `text`, or the value of the editor in it. */
export function cellsOf(page, text) {
  const cells = page.getByRole('row').filter({ hasText: text }).first().locator('[role=gridcell], td');
  return cells
    .first()
    .waitFor()
    .then(() =>
      cells.evaluateAll((all) =>
        all.map((cell) => cell.querySelector('input, select')?.value ?? cell.textContent.trim()),
      ),
    );
}

/** Runs axe on the page. If the test's argument is a folder, it gets the picture. */
export async function inspect(page, picture) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ runOnly: ['wcag2a', 'wcag2aa'] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    [],
  );
  assert.equal(await page.evaluate(() => document.body.scrollWidth), 1366);
  if (process.argv[2]) await page.screenshot({ path: join(process.argv[2], picture) });
}
