import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { operations } from '../../support/openapi.js';
import { attribute, drive, faulted, savedSite, smallSite, twin } from '../../support/plants.js';
import { inSource, until } from '../../support/program.js';
import { serve } from '../../support/server.js';
import { accelTime, confirm, setting, write } from './changes.js';

describe('writes', () => {
  test('nothing is written until a preview is confirmed, and then once', async (t) => {
    const { workbench, engineer } = await smallSite(t);
    const events = await engineer.listen();
    const withdrawn = await engineer.ok('POST', `/devices/${drive}/set`, setting('Accel time', '1'));
    await engineer.ok('DELETE', `/changes/${withdrawn.id}`);
    assert.match(await engineer.refusal('POST', `/changes/${withdrawn.id}/confirm`), /^404/);
    const preview = await engineer.ok('POST', `/devices/${drive}/set`, setting('Accel time', '2.5'));
    assert.deepEqual(
      preview.plans[0].changes.map((each) => [each.old.value, each.new.value]),
      [[10, 2.5]],
    );
    assert.equal(attribute(workbench, drive, accelTime), 'E803');

    const both = await Promise.all(
      [1, 2].map(() => engineer.request('POST', `/changes/${preview.id}/confirm`)),
    );
    assert.deepEqual(both.map(({ status }) => status).sort(), [200, 404]);
    assert.equal(attribute(workbench, drive, accelTime), 'FA00');
    assert.deepEqual(
      (await engineer.ok('GET', '/audit')).writes.map(({ action }) => action),
      ['set Accel time (Param3)', 'save parameters'],
    );
    await until(() => events('written').some(({ paths }) => paths[0] === drive));
    assert.match(
      await engineer.refusal('POST', `/devices/${drive}/set`, setting('Accel time', '601')),
      /^400 .*0.1 to 600 s/,
    );
    assert.equal((await write(engineer, `/devices/${drive}/save`)).devices[0].saved, true);
  });

  test('a preview that another write has overtaken writes nothing', async (t) => {
    const { workbench, engineer } = await smallSite(t);
    const stale = await engineer.ok('POST', `/devices/${drive}/set`, setting('Param3', '1'));
    await write(engineer, `/devices/${drive}/set`, setting('Param3', '2'));
    assert.match((await confirm(engineer, stale)).devices[0].error.message, /changed by someone else/);
    assert.equal(attribute(workbench, drive, accelTime), 'C800');
  });

  test('the console sends reads at once, and previews writes', async (t) => {
    const { engineer } = await smallSite(t);
    const { reply } = await engineer.ok('POST', `/devices/${drive}/send`, { service: '0x0E', object: '1/1/7' });
    assert.deepEqual(reply.decoded, [{ name: 'Product name', value: '"Conveyor drive"' }]);
    const preview = await engineer.ok('POST', `/devices/${drive}/send`, {
      service: '0x10',
      object: accelTime,
      data: '2C 01',
    });
    assert.deepEqual([preview.stage, preview.write.old_value], ['waiting', 'E803']);
    assert.equal((await confirm(engineer, preview)).reply.read_back, '2C01');
  });

  test('a raw write is refused once its preview is overtaken, and not withdrawn by reads', async (t) => {
    const { workbench, engineer, observer } = await savedSite(t, { changes: { dnet: { latency_ms: 5 } } });
    const { id } = await engineer.ok('POST', `/devices/${drive}/send`, {
      service: '0x10',
      object: accelTime,
      data: '2C 01',
    });
    await Promise.all(
      Array.from({ length: 40 }, () =>
        observer.ok('POST', `/devices/${drive}/send`, { service: '1', object: '1/1' }),
      ),
    );
    await write(engineer, `/devices/${drive}/set`, setting('Param3', '7'));
    assert.match(await engineer.refusal('POST', `/changes/${id}/confirm`), /changed meanwhile, to BC 02/);
    assert.equal(attribute(workbench, drive, accelTime), 'BC02');
  });

  test('a description that the project has dropped is not used for a write', async (t) => {
    const { workbench, engineer } = await savedSite(t);
    const tenths = readFileSync(inSource('examples/eds/drive.eds'), 'utf8').replace(
      /("Accel time"[^;]*)2;/,
      '$11;',
    );
    workbench.json('catalog', 'remove', 'drive.eds');
    workbench.json('catalog', 'add', workbench.write('tenths.eds', tenths));
    for (const path of [drive, twin, faulted])
      workbench.json('project', 'remove', join(workbench.home, 'projects', 'line'), path);
    await engineer.scan();
    await write(engineer, `/devices/${drive}/set`, setting('Accel time', '20'));
    assert.equal(attribute(workbench, drive, accelTime), 'C800');
  });

  test('the audit trail goes on after its file was replaced', async (t) => {
    const { workbench, engineer } = await savedSite(t);
    const file = join(workbench.home, 'projects', 'line', 'history.db');
    await write(engineer, `/devices/${drive}/set`, setting('Param3', '1'));
    copyFileSync(file, `${file}.new`);
    renameSync(`${file}.new`, file);
    await write(engineer, `/devices/${drive}/set`, setting('Param3', '2'));
    assert.equal((await engineer.ok('GET', '/audit')).writes.at(-2).new_value, '2 s');
  });

  test('an observer and a read-only server read, and the simulator sees no write', async (t) => {
    const { workbench, simulator, engineer, observer } = await savedSite(t);
    const { file } = await engineer.ok('POST', `/devices/${twin}/backup`, { name: 'twin' });
    await engineer.ok('POST', '/upload', {});
    const waiting = await engineer.ok('POST', `/devices/${drive}/set`, setting('Param3', '1'));
    const readOnly = (await serve(workbench, ['serve', 'line', '--read-only'])).engineer;
    const writes = [
      [`/devices/${drive}/set`, setting('Param3', '1')],
      [`/devices/${drive}/save`, {}],
      [`/devices/${drive}/restore`, { backup: file }],
      [`/devices/${drive}/send`, { service: 'Reset', object: '1/1' }],
      [`/devices/${drive}/send`, { service: '0x0A', object: '2/1', data: '01 00 04 00 05 02 20 01 24 01' }],
      ['/download', {}],
      [`/devices/${drive}/addresses`, { settings: { node: '9' } }],
      [`/devices/${drive}/reset`, {}],
    ];
    for (const [route, body] of writes) {
      assert.equal(await observer.refusal('POST', route, body), '403 an observer cannot write to a device');
      assert.match(await readOnly.refusal('POST', route, body), /^403 .*--read-only/);
    }
    for (const { method, path } of operations.filter(
      ({ method, path }) =>
        method !== 'GET' && !/set$|save|restore|send|download|monitor|process|addresses|functions/.test(path),
    ))
      assert.match(
        await observer.refusal(method, path.replace('{id}', waiting.id).replace(/\{\w+\}/, drive)),
        /^403/,
        path,
      );
    assert.match(await observer.refusal('PATCH', `/devices/${drive}/data-set`), /^403/);
    assert.match(await observer.refusal('GET', '/devices/127.30.0.9/parameters'), /^404/);
    assert.equal((await observer.ok('GET', '/session')).observer_token, undefined);
    assert.equal((await observer.ok('GET', `/devices/${drive}/parameters`)).parameters.length, 30);
    assert.deepEqual(
      Object.values(await simulator.stop()).filter(({ writes }) => writes > 0),
      [],
    );
  });

  test('Ctrl-C in the middle of a write puts the device back', async (t) => {
    const { workbench, engineer, process } = await smallSite(t, { changes: { drive: { latency_ms: 250 } } });
    const assignments = ['Param3', 'Param4', 'Param7', 'Param8', 'Param26'].map((name) => ({
      name,
      value: '20',
    }));
    const { id } = await engineer.ok('POST', `/devices/${drive}/set`, { assignments });
    void engineer.request('POST', `/changes/${id}/confirm`).catch(() => {});
    await until(async () => (await engineer.ok('GET', '/audit')).writes.length > 0);
    await process.stop();
    assert.ok(workbench.json('audit').writes.some(({ action }) => action === 'put back Accel time (Param3)'));
    assert.equal(attribute(workbench, drive, accelTime), 'E803');
  });
});
