import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  drive,
  faulted,
  host,
  savedSite,
  smallPlant,
  smallSite,
  stranger,
  twin,
} from '../../support/plants.js';
import { until } from '../../support/program.js';
import { serve } from '../../support/server.js';

describe('scans', () => {
  test('devices come as events, and the plant is what the command line finds', async (t) => {
    const { workbench, engineer } = await smallSite(t, { changes: { dnet: { absent_ms: 30 } } });
    const events = await engineer.listen();
    assert.equal((await engineer.scan(host)).state, 'finished');
    const fields = ({ path, serial, product_name, status }) => [path, serial, product_name, status];
    assert.deepEqual(
      (await engineer.ok('GET', '/plant')).devices.map(fields),
      workbench.json('scan', host).devices.map(fields),
    );
    assert.ok(
      events('scan').some(
        ({ scan }) => scan.state === 'running' && scan.found.some(({ path }) => path === drive),
      ),
    );
    assert.equal((await engineer.device(faulted)).faulted, true);
    assert.equal((await engineer.device(stranger)).description.match, 'none');
  });

  test('one runs at a time, and a cancelled one keeps what it found', async (t) => {
    const { engineer } = await smallSite(t, { changes: { dnet: { absent_ms: 1500 } } });
    await engineer.ok('POST', '/scan', { targets: [host] });
    assert.match(await engineer.refusal('POST', '/scan', { targets: [host] }), /^409 a scan is running/);
    assert.match(await engineer.refusal('PUT', '/plant', { project: null }), /^409/);
    await until(async () => (await engineer.ok('GET', '/scan')).scan.found.length >= 2);
    await engineer.ok('DELETE', '/scan');
    await until(async () => (await engineer.ok('GET', '/scan')).scan.state === 'cancelled');
    assert.ok(await engineer.device(`${host},1,3`));
  });

  test('a rescan of a branch marks what is gone, and the project remembers when it was seen', async (t) => {
    const { workbench, simulator, engineer, process } = await savedSite(t);
    const seen = (await engineer.device(twin)).last_seen;
    await simulator.stop();
    await workbench.simulate(smallPlant({ twin: null }));
    await sleep(1100);
    assert.equal((await engineer.scan(`${host},1,3`)).changes.missing, 1);
    await process.stop();

    const again = (await serve(workbench, ['serve', 'line'])).engineer;
    assert.deepEqual((await again.ok('GET', '/plant')).targets, [host]);
    const [gone, there] = [await again.device(twin), await again.device(faulted)];
    assert.deepEqual([gone.state, gone.last_seen], ['missing', seen]);
    assert.ok(there.last_seen > seen && there.faulted);
  });

  test('a verification leaves the project alone, and just what it showed is accepted', async (t) => {
    const { workbench, simulator, engineer } = await savedSite(t);
    await engineer.ok('POST', '/upload', {});
    await simulator.stop();
    await workbench.simulate(smallPlant({ stranger: null, twin: { values: { 'Decel time': 5 } } }));
    const verify = async () => {
      await engineer.ok('POST', '/verification', { parameters: true });
      return until(async () => (await engineer.ok('GET', '/verification')).verification);
    };
    const first = await verify();
    const { findings } = JSON.parse(
      workbench.run('verify', `${workbench.home}/projects/line`, '--parameters', '--json').stdout,
    );
    assert.deepEqual(first.findings, findings);
    assert.deepEqual(
      findings.map(({ kind, path }) => [kind, path]),
      [
        ['parameters', twin],
        ['missing', stranger],
      ],
    );
    assert.match(await engineer.ok('GET', '/verification/junit.xml'), /tests="7" failures="2"/);

    const { state, version } = await engineer.device(stranger);
    assert.equal(state, 'present');
    await engineer.ok('PATCH', `/devices/${stranger}`, { version, tag: 'V1' });
    assert.match(
      await engineer.refusal('POST', '/verification/accept', { number: first.number }),
      /^409 the project has been changed/,
    );
    const { number } = await verify();
    assert.match(
      await engineer.refusal('POST', '/verification/accept', { number: first.number }),
      /^409 that is not the latest/,
    );
    assert.deepEqual((await engineer.ok('POST', '/verification/accept', { number })).left, []);
    assert.equal((await engineer.device(`${stranger}~1`)).tag, 'V1');
    assert.deepEqual((await verify()).findings, []);
  });
});
