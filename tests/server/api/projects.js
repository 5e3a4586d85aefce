import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { attribute, drive, host, savedSite, smallSite, twin } from '../../support/plants.js';
import { inSource, until } from '../../support/program.js';
import { serve } from '../../support/server.js';
import { accelTime, setting, write } from './changes.js';

describe('projects', () => {
  test('an edit from an old version is refused, whoever made the newer one', async (t) => {
    const { workbench, engineer } = await savedSite(t);
    const project = join(workbench.home, 'projects', 'line');
    const first = await engineer.device(drive);
    const plantVersion = (await engineer.ok('GET', '/plant')).version;
    const { device } = await engineer.ok('PATCH', `/devices/${drive}`, {
      version: first.version,
      tag: 'M1',
      notes: 'Infeed',
    });
    const stale = { version: first.version };
    assert.match(
      await engineer.refusal('PATCH', `/devices/${drive}`, { ...stale, tag: 'M2' }),
      /^409 .*changed elsewhere/,
    );
    assert.match(
      await engineer.refusal('PATCH', `/devices/${drive}/data-set`, { ...stale, ...setting('Param3', '1') }),
      /^409/,
    );
    assert.match(await engineer.refusal('POST', '/upload', { version: plantVersion }), /^409/);
    assert.match(await engineer.refusal('DELETE', `/devices/${drive}?version=${first.version}`), /^409/);

    const events = await engineer.listen();
    workbench.json('project', 'note', project, 'M1', 'From the command line');
    await until(() => events('plant').length > 0);
    assert.match(
      await engineer.refusal('PATCH', `/devices/${drive}`, { version: device.version, notes: 'Mine' }),
      /^409/,
    );
    assert.equal((await engineer.device(drive)).notes, 'From the command line');

    writeFileSync(join(project, 'project.json'), '<<<<<<< HEAD');
    const { trouble, devices } = await engineer.ok('GET', '/plant');
    assert.match(trouble, /not JSON/);
    assert.equal(devices.length, 7);
  });

  test('a device is planned and set offline, and gets its values by a download', async (t) => {
    const { workbench, engineer } = await smallSite(t);
    assert.match(
      await engineer.refusal('POST', '/devices', { path: twin, product: '1' }),
      /^409 save the plant as a project/,
    );
    await engineer.ok('POST', '/projects', { name: 'Línea 2' });
    const { device } = await engineer.ok('POST', '/devices', {
      path: twin,
      product: 'Conveyor drive',
      tag: 'M2',
    });
    await engineer.ok('PATCH', `/devices/${twin}/data-set`, {
      version: device.version,
      ...setting('Accel time', '3'),
    });
    assert.equal((await engineer.ok('GET', `/devices/${twin}/data-set`)).parameters[2].value, 3);
    assert.equal((await engineer.request('POST', '/download', {})).body.error.needs, 'running');
    await write(engineer, '/download', { running: true });
    assert.equal(attribute(workbench, twin, accelTime), '2C01');
    assert.equal(
      workbench.json('audit', join(workbench.home, 'projects', 'Línea 2')).writes[0].new_value,
      '3 s',
    );
    assert.deepEqual((await engineer.ok('GET', '/audit?scope=home')).writes, []);

    await engineer.ok('DELETE', `/devices/${twin}?version=${(await engineer.device(twin)).version}`);
    await engineer.ok('PUT', '/plant', { project: null });
    assert.match(await engineer.refusal('POST', '/projects', { name: 'Línea 2' }), /^409 .*already/);
    assert.deepEqual(
      (await engineer.ok('GET', '/projects')).projects.map(({ name }) => name),
      ['Línea 2'],
    );
    assert.deepEqual((await engineer.ok('PUT', '/plant', { project: 'Línea 2' })).devices, []);
  });

  test('backups go both ways between the server and the command line', async (t) => {
    const { workbench, engineer } = await smallSite(t);
    await engineer.ok('POST', `/devices/${drive}/backup`, { name: 'before' });
    assert.match(await engineer.refusal('POST', `/devices/${twin}/backup`, { name: 'before.json' }), /^409/);
    workbench.json(
      'compare',
      drive,
      workbench.write('fetched.json', await engineer.ok('GET', '/backups/before.json')),
    );
    workbench.json('backup', twin, '-o', 'twin.json');
    await engineer.ok('PUT', '/backups/twin.json', readFileSync(join(workbench.folder, 'twin.json'), 'utf8'));
    assert.match(await engineer.refusal('PUT', '/backups/other.json', '{}'), /^400 .*not a Fieldframe backup/);

    const differences = async () =>
      (await engineer.ok('GET', `/comparison?a=device:${drive}&b=backup:twin.json`)).differences;
    assert.deepEqual(
      (await differences()).map(({ name, a, b }) => [name, a.value, b.value]),
      [['Decel time', 10, 4]],
    );
    await write(engineer, `/devices/${drive}/restore`, { backup: 'twin.json' });
    assert.deepEqual(await differences(), []);
    await engineer.ok('DELETE', '/backups/twin.json');
    assert.deepEqual(
      (await engineer.ok('GET', '/backups')).backups.map(({ name }) => name),
      ['before.json'],
    );
  });

  test('no request reaches a file outside the projects folder', async (t) => {
    const { workbench, engineer } = await savedSite(t);
    const outside = join(workbench.folder, 'outside');
    workbench.json('scan', host, '--save', outside);
    workbench.json('backup', drive, '-o', join(outside, 'b.json'));
    mkdirSync(join(workbench.home, 'projects', 'backups'));
    symlinkSync(outside, join(workbench.home, 'projects', 'link'));
    symlinkSync(join(outside, 'b.json'), join(workbench.home, 'projects', 'backups', 'link.json'));
    const before = readdirSync(outside);

    for (const name of ['../../../outside/b.json', join(outside, 'b.json'), '..\\b.json', 'link.json']) {
      const inUrl = encodeURIComponent(name);
      const requests = [
        ['GET', `/backups/${inUrl}`],
        ['DELETE', `/backups/${inUrl}`],
        ['PUT', `/backups/${inUrl}`, readFileSync(join(outside, 'b.json'), 'utf8')],
        ['GET', `/comparison?a=backup:${inUrl}&b=backup:${inUrl}`],
        ['POST', `/devices/${drive}/backup`, { name }],
        ['POST', `/devices/${drive}/restore`, { backup: name }],
      ];
      for (const request of requests)
        assert.match(await engineer.refusal(...request), /^400 .*(cannot be a name|is a link)/);
    }
    for (const name of ['../../outside', outside, '..', 'link']) {
      assert.match(await engineer.refusal('PUT', '/plant', { project: name }), /^400/);
      assert.match(await engineer.refusal('POST', '/projects', { name }), /^400/);
    }
    assert.match(
      await engineer.refusal('POST', '/devices', {
        path: '127.30.0.9',
        product: inSource('examples/eds/sensor.eds'),
      }),
      /^400 .*no entry/,
    );
    assert.match(
      await engineer.refusal('POST', '/scan', { targets: [`@${workbench.write('list', host)}`] }),
      /^400 only the command line/,
    );
    assert.match(
      await engineer.refusal('POST', '/scan', { targets: [host], options: { trace: ['x'] } }),
      /^400 no DTM has/,
    );
    assert.deepEqual(readdirSync(outside), before);
    assert.equal(
      (await (await serve(workbench, ['serve', outside])).engineer.ok('GET', '/plant')).project,
      'outside',
    );
  });
});
