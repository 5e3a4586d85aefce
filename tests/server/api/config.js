import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { drive, savedSite, stranger, twin } from '../../support/plants.js';

describe('scanner configuration', () => {
  test("connections are chosen, and the lists and the map are the command line's", async (t) => {
    const attributes = [
      { object: '0x39/1/26', value: '00 '.repeat(10) },
      { object: '0x39/1/27', value: 'FF '.repeat(10) },
    ];
    const { workbench, engineer, observer } = await savedSite(t, { changes: { stranger: { attributes } } });
    const project = `${workbench.home}/projects/line`;
    const route = `/devices/${drive}/connections`;
    const { version: first } = await observer.ok('GET', route);
    const rpi = (value) => [{ name: 'rpi', value }];
    let io = await engineer.ok('POST', route, { version: first, assignments: rpi('10') });
    assert.match(await engineer.refusal('POST', route, { version: first }), /^409/);
    assert.match(await observer.refusal('POST', route, { version: io.version }), /^403/);
    assert.match(
      await engineer.refusal('POST', route, { version: io.version, id: 'C1', assignments: rpi('0.5') }),
      /^400.*whole number/,
    );
    io = await engineer.ok('POST', route, { version: io.version, connection: 'change-of-state' });
    io = await engineer.ok('DELETE', `${route}?id=C2&version=${io.version}`);
    assert.deepEqual(
      io.connections.map(({ resolved }) => [resolved.id, resolved.input.rpi]),
      [['C1', 10000]],
    );
    io = await engineer.ok('PATCH', `/devices/${drive}/channels`, {
      version: io.version,
      channel: 'Assem70',
      tag: 'Belt',
      is_protected: true,
    });
    assert.match(await engineer.refusal('DELETE', `${route}?id=C1&version=${io.version}`), /^400.*protected/);

    assert.ok((await engineer.ok('POST', '/configuration/defaults', {})).configured.includes(twin));
    assert.deepEqual(await observer.ok('GET', '/configuration'), workbench.json('config', 'show', project));
    assert.deepEqual(await observer.ok('GET', '/configuration/map'), workbench.json('config', 'map', project));
    assert.match(await observer.ok('GET', '/configuration/map.csv'), /Assem70,Belt,Param20,Actual speed/);

    const { version } = await engineer.ok('GET', `/devices/${stranger}/connections`);
    const { safety } = await engineer.ok('POST', `/devices/${stranger}/safety`, { version });
    assert.deepEqual([safety.scid_text, safety.unid_text], ['not configured', 'not set']);
  });
});
