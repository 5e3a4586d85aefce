import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { meter, meterSite, ownedMeter, unruly } from '../../sdk/site.js';
import { until } from '../../support/program.js';
import { serve } from '../../support/server.js';
import { confirm } from './changes.js';

const route = (path) => `/devices/${path}/functions`;
const calibration = { function: 'calibrate', inputs: [{ name: 'reference', value: '50' }] };

async function servedMeters(t) {
  const site = await meterSite(t);
  const clients = await serve(site.workbench);
  await clients.engineer.scan(meter, ownedMeter, unruly());
  return { ...site, ...clients };
}

describe("a DTM's functions", () => {
  test('one that writes runs only for an engineer who confirms it', async (t) => {
    const { workbench, engineer, observer, gain } = await servedMeters(t);
    const events = await engineer.listen();
    assert.deepEqual(await observer.ok('GET', route(meter)), workbench.json('function', 'list', meter));
    assert.match(await observer.refusal('POST', route(meter), calibration), /^403/);
    assert.match(
      await engineer.refusal('POST', route(meter), { function: 'calibrate' }),
      /^400 .*needs a value/,
    );
    assert.equal((await engineer.request('POST', route(ownedMeter), calibration)).body.error.needs, 'running');

    const preview = await engineer.ok('POST', route(meter), calibration);
    assert.deepEqual(
      preview.function_plan.inputs.map(({ value, units }) => [value, units]),
      [[50, 'l/min']],
    );
    assert.equal(gain(), 1);
    const { function_result: result } = await confirm(engineer, preview);
    assert.deepEqual([result.state, ...result.results.map(({ value }) => value)], ['done', 40, 1.25]);
    assert.equal(gain(), 1.25);
    await until(() => events('written').length > 0);
    assert.deepEqual(events('written')[0].paths, [meter]);
    assert.deepEqual(
      events('function').map(({ done }) => done),
      [0, 1, 2, 3],
    );
  });

  test('it is not run on a device that was swapped, or came to be owned, after the preview', async (t) => {
    const { workbench, engineer, simulator, plant, gain, audit } = await servedMeters(t);
    let running = simulator;
    for (const [change, reason] of [
      [{ serial: 99 }, /no longer at/],
      [{ status: 0x31 }, /controller owns/],
    ]) {
      const { id } = await engineer.ok('POST', route(meter), calibration);
      await running.stop();
      Object.assign(plant.devices[0], change);
      running = await workbench.simulate(plant);
      assert.match(await engineer.refusal('POST', `/changes/${id}/confirm`), reason);
    }
    assert.deepEqual([gain(), audit()], [1, []]);
  });

  test("one that only reads runs at once, and cannot write on another's permit", async (t) => {
    const { engineer, observer, valve, audit, process } = await servedMeters(t);
    const events = await engineer.listen();
    const echo = await observer.ok('POST', route(unruly()), {
      function: 'echo',
      inputs: [{ name: 'side', value: 'Left' }],
    });
    assert.equal(echo.function_result.results[0].value, 16);

    const preview = await engineer.ok('POST', route(unruly()), { function: 'hold' });
    const held = confirm(engineer, preview);
    await until(() => events('function').length > 0);
    assert.match(
      await engineer.refusal('POST', route(unruly()), { function: 'sneak' }),
      /only reads, and tried/,
    );
    await engineer.ok('DELETE', `/changes/${preview.id}`);
    assert.equal((await held).function_result.state, 'unknown');
    assert.equal(valve(), 2);
    assert.match(audit()[0].outcome, /^unknown/);
    await until(() => /HALF CHANGED/.test(process.err));
  });
});
