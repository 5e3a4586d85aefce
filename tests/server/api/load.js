import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { drive, largePlant, savedSite, smallSite, twin } from '../../support/plants.js';
import { until } from '../../support/program.js';
import { setting, write } from './changes.js';

describe('load on the plant', () => {
  test('many clients at once keep to the limits, through a gateway with one session', async (t) => {
    const { simulator, engineer } = await smallSite(t, {
      changes: { enet: { limits: { sessions: 1 } }, dnet: { latency_ms: 1 } },
    });
    const views = await Promise.all(
      Array.from({ length: 12 }, (_, index) =>
        engineer.ok('GET', `/devices/${[drive, twin][index % 2]}/parameters`),
      ),
    );
    for (const view of views) assert.equal(view.parameters.find(({ id }) => id === 'Param3').value, 10);
    assert.ok((await simulator.stop()).scanner.peak_in_flight_by_port[2] <= 2);
  });

  test('a scan with options shares the one session with a monitor', async (t) => {
    const { engineer } = await savedSite(t, { changes: { enet: { limits: { sessions: 1 } } } });
    const events = await engineer.listen();
    await engineer.ok('POST', `/devices/${drive}/monitor`, { ids: ['Param9'] });
    await until(() => events('values').length > 0);
    await engineer.ok('POST', '/scan', { options: { remote: ['127.30.9.1'] } });
    assert.equal(
      (await until(() => events('scan').find(({ scan }) => scan.state !== 'running'))).scan.devices,
      7,
    );
  });

  test('a write gets through while readers keep the server busy', async (t) => {
    const { workbench, engineer, observer } = await smallSite(t);
    largePlant(workbench, 0, 400);
    let reads = 0;
    let isWritten = false;
    const read = async () => {
      while (!isWritten && ++reads < 3000)
        await observer.fetch('/catalog/2').then((response) => response.arrayBuffer());
    };
    const readers = Array.from({ length: 6 }, read);
    await write(engineer, `/devices/${drive}/set`, setting('Param3', '1'));
    isWritten = true;
    await Promise.all(readers);
    assert.ok(reads < 3000, 'the write waited for the readers to end');
  });

  test('a connection is closed even if its client has gone', async (t) => {
    const { engineer } = await smallSite(t, {
      changes: { drive: { latency_ms: 300, limits: { connections: 1 } } },
    });
    await engineer.ok('POST', `/devices/${twin}/set`, setting('Param3', '1'));
    const request = ['POST', `/devices/${drive}/send`, { service: '1', object: '1/1', connected: true }];
    await assert.rejects(engineer.request(...request, AbortSignal.timeout(450)));
    assert.equal((await engineer.ok(...request)).reply.status, 0);
  });

  test('a client that goes away ends its reading', async (t) => {
    const { simulator, engineer } = await smallSite(t, {
      changes: { drive: { latency_ms: 100, quirks: ['no-multiple-service'] } },
    });
    await assert.rejects(
      engineer.request('GET', `/devices/${drive}/parameters`, undefined, AbortSignal.timeout(400)),
    );
    await sleep(3500);
    assert.ok(
      ((await simulator.stop()).drive?.requests ?? 0) < 15,
      'all 30 parameters would have been read by now',
    );
  });

  test('live values are read once for all clients, and only while someone asks', async (t) => {
    const { engineer } = await smallSite(t);
    const events = await engineer.listen();
    const asked = await Promise.all(
      [1, 2, 3, 4].map(() => engineer.ok('POST', `/devices/${drive}/monitor`, { ids: ['Param9', 'Nothing'] })),
    );
    await sleep((asked[0].lease_seconds + 2) * 1000);
    const values = events('values').map(({ parameters }) => parameters[0].value);
    assert.ok(values.length <= asked[0].lease_seconds + 1 && new Set(values).size > 1, String(values));
    assert.ok(values.every((volts) => Math.abs(volts - 560) <= 50));
    await sleep(2500);
    assert.equal(events('values').length, values.length);
  });
});
