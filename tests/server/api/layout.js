import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { drive, savedSite } from '../../support/plants.js';
import { inSource } from '../../support/program.js';

const path = 'profibus://dp,5';
const route = `/devices/${encodeURIComponent(path)}`;

describe('an offline device', () => {
  test('gets modules from an engineer, and is laid out, decoded and exported for anyone', async (t) => {
    const { workbench, engineer, observer } = await savedSite(t);
    workbench.json('catalog', 'add', inSource('examples/descriptions/remote-io.gsd'));
    const { device } = await engineer.ok('POST', '/devices', { path, product: 'remote-io.gsd' });
    assert.equal(device.state, 'offline');
    assert.match(await engineer.refusal('GET', `${route}/parameters`), /^400 .*offline only/);

    const insertion = { version: device.version, slot: 'Slot2', insert: '8 DO' };
    assert.match(await observer.refusal('POST', `${route}/modules`, insertion), /^403/);
    await engineer.ok('POST', `${route}/modules`, insertion);
    assert.match(await engineer.refusal('POST', `${route}/modules`, insertion), /^409/);
    const { parameters } = await observer.ok('GET', `${route}/data-set`);
    assert.deepEqual(
      parameters.filter((each) => each.is_slot).map((each) => each.text),
      ['Power 24 V', '8 DO', 'empty'],
    );

    assert.match(JSON.stringify((await observer.ok('GET', `${route}/layout`)).sheets), /"80 00 00 01 21 00"/);
    const exported = JSON.parse(await observer.ok('GET', `${route}/export?format=json`));
    assert.equal(exported.address, 5);
    const { lines } = await observer.ok('GET', `${route}/decoding?report=080C00020F1D818171`);
    assert.match(lines.join('\n'), /No field supply/);
    assert.match(
      await observer.refusal('GET', `/devices/${drive}/decoding?report=00`),
      /^400 .*decodes nothing/,
    );
    const entry = await observer.ok('GET', '/catalog/remote-io.gsd');
    assert.equal(entry.modules.length, 6);
  });
});
