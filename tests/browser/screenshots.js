// Saves a picture of every view, in two sizes and both themes, in the folder that the argument names.
import { setTimeout as sleep } from 'node:timers/promises';
import { launch, openPage } from '../support/browser.js';
import { inSource, Workbench } from '../support/program.js';
import { serve } from '../support/server.js';
import { tour } from './tour.js';

const workbench = new Workbench();
const browser = await launch();
try {
  workbench.json('catalog', 'add', inSource('examples/eds/drive.eds'), inSource('examples/eds/sensor.eds'));
  const page = await openPage(browser, (await serve(workbench)).engineer);
  await tour(page, workbench, async (name, { isLive } = {}) => {
    await page.mouse.move(0, 0);
    if (isLive) await sleep(20_000);
    for (const [width, height] of [
      [1920, 1080],
      [1366, 768],
    ]) {
      await page.setViewportSize({ width, height });
      for (const colorScheme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme });
        await sleep(150);
        await page.screenshot({ path: `${process.argv[2]}/${name}-${width}-${colorScheme}.png` });
      }
    }
  });
  console.log(page.faults.join('\n'));
} finally {
  await browser.close();
  await workbench.close();
}
