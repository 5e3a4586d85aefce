import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { block, blockSite } from '../../support/monitoring.js';
import { until } from '../../support/program.js';

const route = `/devices/${block}/process`;

describe('process values', () => {
  test('an observer reads them, and nobody takes the outputs', async (t) => {
    const { engineer, observer } = await blockSite(t);
    const events = await observer.listen();
    const { usual_channel, connections } = await observer.ok('GET', route);
    assert.equal(usual_channel, 'Assem100');
    assert.deepEqual(
      connections.map(({ ownership }) => ownership),
      [undefined, 'input-only', 'listen-only'],
    );

    const { monitor, lease, members } = await observer.ok('POST', route, {});
    assert.deepEqual(
      members.map(({ name }) => name),
      ['Inputs', 'Short circuit'],
    );
    const { sample } = await until(() => events('process').find((event) => event.monitor === monitor));
    assert.deepEqual([sample.data.Assem100, sample.values[0].text], ['8100', 'Input 0 + Input 7']);
    await observer.ok('PUT', `/process-leases/${lease}`);
    await observer.ok('DELETE', `/process-leases/${lease}`);
    await until(() => events('process').some(({ end }) => end));
    assert.match(await observer.refusal('PUT', `/process-leases/${lease}`), /^404/);

    assert.match(await observer.refusal('POST', route, { connection: 'input-only' }), /^403/);
    assert.match(
      await engineer.refusal('POST', route, { connection: 'Exclusive owner' }),
      /^403.*takes the device's outputs/,
    );
    assert.match(
      await engineer.refusal('POST', route, { connection: 'input-only', rpi_ms: 2 }),
      /^400.*below 10 ms/,
    );
    assert.match(await engineer.refusal('POST', route, { rpi_ms: 20 }), /^400.*connection/);
    assert.match(await engineer.refusal('POST', route, { connection: 'listen-only' }), /^502.*0x0119/);
  });

  test('clients share a connection, which is closed when the last lease runs out or the server stops', async (t) => {
    const { engineer, process, simulator, hasRoom } = await blockSite(t);
    const events = await engineer.listen();
    const wish = { connection: 'input-only', rpi_ms: 50 };
    const [one, other] = await Promise.all([1, 2].map(() => engineer.ok('POST', route, wish)));
    assert.equal(one.monitor, other.monitor);
    assert.equal(one.connection.rpi_ms, 50);
    await engineer.ok('DELETE', `/process-leases/${one.lease}`);
    await engineer.ok('PUT', `/process-leases/${other.lease}`);
    assert.equal(hasRoom(), false);
    const { end } = await until(() => events('process').find((event) => event.end));
    assert.equal(end.closed, true);

    await engineer.ok('POST', route, wish);
    await process.stop();
    assert.deepEqual((await simulator.stop()).block.io_connections, {
      open: 0,
      peak: 1,
      closed: 2,
      timed_out: 0,
    });
  });
});
