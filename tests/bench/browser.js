// Scrolling and searching with 10,000 devices and 3,000 parameters, against the same with 100 and 30.
import { button, launch, link, openPage } from '../support/browser.js';
import { largePlant } from '../support/plants.js';
import { Workbench } from '../support/program.js';
import { serve } from '../support/server.js';

const mostScrollRatio = 1.5;
const mostSearchRatio = 3;

/** In the page: the milliseconds from each step to the end of the frame that shows it. */
async function timeSteps({ selector, keys, wheel }) {
  const element = document.querySelector(selector);
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const times = [];
  for (let step = 0; step < 120; ++step) {
    await painted();
    const start = performance.now();
    if (keys) {
      element.value = keys.slice(0, step % (keys.length + 1));
      element.dispatchEvent(new Event('input', { bubbles: true }));
    } else if (wheel) {
      element.dispatchEvent(
        new WheelEvent('wheel', {
          deltaY: step % 40 < 20 ? -100 : 100,
          clientX: 800,
          clientY: 400,
          cancelable: true,
        }),
      );
    } else {
      // A jump, so that all rows are new.
      element.scrollTop = ((step * 0.37) % 1) * (element.scrollHeight - element.clientHeight);
    }
    await painted();
    times.push(performance.now() - start);
  }
  times.sort((one, other) => one - other);
  return { median: times[60], worst: times[114] };
}

async function measure(browser, racks, parameters) {
  const workbench = new Workbench();
  try {
    await workbench.simulate(largePlant(workbench, racks, parameters));
    const { engineer } = await serve(workbench);
    const { devices } = await engineer.scan(`127.31.0.1-${racks}`, '127.31.1.1');
    if (devices !== 100 * racks + 1) throw new Error(`The scan found ${devices} devices`);
    await engineer.ok('POST', '/projects', { name: 'large' });
    const page = await openPage(browser, engineer);
    const figures = {};
    const waitFor = async (what, act, locator) => {
      const start = performance.now();
      await act();
      await locator.first().waitFor();
      console.log(
        `${devices} devices, ${parameters} parameters: ${what} in ${Math.round(performance.now() - start)} ms`,
      );
    };
    const time = async (name, order) => (figures[name] = await page.evaluate(timeSteps, order));

    await waitFor('the page loads', () => page.goto('/network'), page.getByRole('treeitem'));
    await time('scroll the tree', { selector: '.tree' });
    await time('zoom the drawing', { selector: '.drawing', wheel: true });
    await time('search the tree', { selector: '.side [type=search]', keys: 'valve 1-5' });
    await link(page, 'Inventory').click();
    await waitFor(
      'the inventory sorts',
      () => button(page, 'Product').click(),
      page.locator('[aria-sort]', { hasText: 'Product' }),
    );
    await time('scroll the inventory', { selector: '.inventory' });
    await time('search the inventory', { selector: '[type=search]', keys: 'valve 1-5' });
    await waitFor(
      'the device is read and shown',
      () => page.goto('/devices/127.31.1.1'),
      page.locator('.editor'),
    );
    await time('scroll the parameters', { selector: '.parameters' });
    await time('search the parameters', { selector: 'section [type=search]', keys: 'setting 2' });
    await link(page, 'Overview').click();
    await page.getByLabel('Tag', { exact: true }).fill('M1');
    await waitFor('a tag is saved', () => button(page, 'Save').click(), page.getByText('Saved in the project'));
    await page.close();
    return figures;
  } finally {
    await workbench.close();
  }
}

const browser = await launch();
const [small, large] = [await measure(browser, 1, 30), await measure(browser, 100, 3000)];
await browser.close();
const rows = Object.entries(large).map(([name, { median, worst }]) => {
  const ratio = median / small[name].median;
  if (ratio > (name.startsWith('search') ? mostSearchRatio : mostScrollRatio)) process.exitCode = 1;
  const round = (number) => Math.round(number * 10) / 10;
  return [
    name,
    {
      'small, ms': round(small[name].median),
      'large, ms': round(median),
      '95th percentile': round(worst),
      ratio: round(ratio),
    },
  ];
});
console.table(Object.fromEntries(rows));
