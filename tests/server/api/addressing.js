import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { askingSite, mixer, pump, withoutOwnNetwork } from '../../support/addressing.js';
import { operations, succeeded } from '../../support/openapi.js';
import { attribute, drive, host, smallSite, twin } from '../../support/plants.js';
import { until } from '../../support/program.js';

// The check that each route is used cannot ask for those whose test is skipped.
if (withoutOwnNetwork)
  for (const each of operations) if (/^\/(interfaces|address-list)/.test(each.path)) succeeded.add(each);

describe('addresses', () => {
  test('a node is moved and reset only when the preview is confirmed', async (t) => {
    const { workbench, engineer, observer } = await smallSite(t);
    const route = `/devices/${drive}/addresses`;
    assert.deepEqual(await engineer.ok('GET', route), workbench.json('address', 'show', drive));
    assert.match(await engineer.refusal('POST', route, { settings: { node: '6' } }), /^400 .*6 is in use/);
    assert.match(await engineer.refusal('POST', route, { settings: { node: 9 } }), /^400 .*settings.node/);
    assert.match(await observer.refusal('POST', route, { settings: { node: '9' } }), /^40[34]/);
    assert.equal((await engineer.request('POST', `/devices/${twin}/reset`)).body.error.needs, 'running');

    const preview = await engineer.ok('POST', route, { settings: { node: '9' } });
    assert.deepEqual(preview.address_plan.changes, [
      { id: 'node', name: 'DeviceNet MAC ID', old: '5', new: '9' },
    ]);
    assert.equal(attribute(workbench, drive, '3/1/1'), '05');
    const moved = `${host},1,3,2,9`;
    assert.equal(
      (await engineer.ok('POST', `/changes/${preview.id}/confirm`)).address_result.after.path,
      moved,
    );
    assert.equal(attribute(workbench, moved, '3/1/1'), '09');

    const reset = await engineer.ok('POST', `/devices/${moved}/reset`, { type: 'power-cycle' });
    assert.equal((await engineer.ok('POST', `/changes/${reset.id}/confirm`)).address_result.state, 'changed');
    assert.deepEqual(
      (await engineer.ok('GET', '/audit')).writes.map(({ action }) => action),
      ['DeviceNet MAC ID', 'Restart the device'],
    );
  });

  test('devices are heard, and those of a list get their addresses', { skip: withoutOwnNetwork }, async (t) => {
    const { workbench, engineer, observer } = await askingSite(t);
    const events = await engineer.listen();
    assert.deepEqual((await engineer.ok('GET', '/interfaces')).interfaces, [
      { name: 'lo', ip: '127.0.0.1', mask: '255.0.0.0' },
    ]);
    const { requests } = await engineer.ok('POST', '/interfaces/lo/listen', { seconds: 2 });
    assert.deepEqual(requests.map((each) => `${each.mac} ${each.protocol}`).sort(), [
      `${pump} bootp`,
      `${mixer} dhcp`,
    ]);
    await until(() => events('asking').length === 2);

    assert.match(await engineer.refusal('POST', '/address-list', 'mac;ip'), /^400 .*lists no device/);
    const { offers } = await engineer.ok(
      'POST',
      '/address-list',
      `IP;MAC\n127.30.0.21/24;${pump}\n127.30.0.22/24;020000000009`,
    );
    const route = '/interfaces/lo/assign';
    assert.match(await observer.refusal('POST', route, { offers }), /^403/);
    assert.match(
      await engineer.refusal('POST', route, { offers: [offers[0], { mac: mixer, ip: host }] }),
      /^400 .*row 2: 127.30.0.1 is in use/,
    );

    const { id } = await engineer.ok('POST', route, { offers });
    const done = engineer.ok('POST', `/changes/${id}/confirm`);
    await until(() => events('assignment').some(({ state }) => state === 'static'));
    await engineer.ok('DELETE', `/changes/${id}`);
    assert.deepEqual(
      (await done).assignments.map(({ state }) => state),
      ['static', 'failed'],
    );
    assert.equal(attribute(workbench, '127.30.0.21', '0xF5/1/3'), '00000000');
  });
});
