import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { openapi, operations, succeeded } from '../support/openapi.js';
import {
  attribute,
  block,
  drive,
  faulted,
  host,
  savedSite,
  smallPlant,
  smallSite,
  stranger,
  twin,
} from '../support/plants.js';
import { inSource, until, Workbench } from '../support/program.js';
import { serve } from '../support/server.js';

const accelTime = '0x0F/3/1';
const setting = (name, value) => ({ assignments: [{ name, value }] });
const confirm = (client, { id }) => client.ok('POST', `/changes/${id}/confirm`);
const write = async (client, route, body) => confirm(client, await client.ok('POST', route, body));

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
});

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
    ];
    for (const [route, body] of writes) {
      assert.equal(await observer.refusal('POST', route, body), '403 an observer cannot write to a device');
      assert.match(await readOnly.refusal('POST', route, body), /^403 .*--read-only/);
    }
    for (const { method, path } of operations.filter(
      ({ method, path }) => method !== 'GET' && !/set$|save|restore|send|download|monitor/.test(path),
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
    const { workbench, engineer, process } = await smallSite(t, { changes: { drive: { latency_ms: 120 } } });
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

describe('projects', () => {
  test('an edit from an old version is refused, whoever made the newer one', async (t) => {
    const { workbench, engineer } = await savedSite(t);
    const project = join(workbench.home, 'projects', 'line');
    const first = await engineer.device(drive);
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
    assert.match(await engineer.refusal('POST', '/upload', { ...stale, device: drive }), /^409/);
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

describe('the catalogue', () => {
  test('files come from a form or a device, and a project can use them at once', async (t) => {
    const { workbench, engineer } = await savedSite(t);
    const sensor = readFileSync(inSource('examples/eds/sensor.eds'), 'utf8').replace(
      '[Device]',
      '[Device]\nIcon = "eye.ico";',
    );
    const form = new FormData();
    for (const [name, text] of [
      ['../a; b.eds', sensor],
      ['../eye.ico', 'an icon'],
      ['bad.eds', 'Hello'],
      ['manual.pdf', '%PDF'],
    ])
      form.append('file', new Blob([text]), name);
    const { files, passed_over } = await engineer.ok('POST', '/catalog', form);
    assert.deepEqual([...files.map(({ state }) => state), passed_over], ['added', 'refused', 2]);
    const { id } = files[0].entry;
    const { file, text } = await engineer.ok('GET', `/catalog/${id}`);
    assert.deepEqual([file, text], ['a; b.eds', sensor]);
    assert.equal(await engineer.ok('GET', `/catalog/${id}/icon`), 'an icon');
    await engineer.ok('DELETE', `/catalog/${id}`);

    assert.match(await engineer.refusal('POST', `/devices/${stranger}/description`), /^502/);
    await engineer.ok('POST', `/devices/${block}/description`);
    assert.ok((await engineer.ok('GET', `/devices/${block}/data-set`)).parameters.length > 0);
    workbench.json('catalog', 'remove', 'drive.eds');
    assert.deepEqual(
      (await engineer.ok('GET', '/catalog')).entries.map(({ identity }) => identity.product_code),
      [1104],
    );
  });

  test('a 64-bit value keeps all its digits', async (t) => {
    const workbench = new Workbench(t);
    const eds =
      '[File]\n[Device]\nVendCode=9;ProdType=2;ProdCode=1;MajRev=1;MinRev=1;\n[Params]\nParam1=0,,"",0,0xC9,8,"Count","","",,,9007199254740993;';
    workbench.json('catalog', 'add', workbench.write('wide.eds', eds));
    const { parameters } = await (await serve(workbench)).engineer.ok('GET', '/catalog/1');
    assert.equal(parameters[0].default, String(2n ** 53n + 1n));
  });
});

describe('the whole', () => {
  test("the demo is scanned and served, and leaves the user's home alone", async (t) => {
    const workbench = new Workbench(t);
    const { engineer, process } = await serve(workbench, ['demo']);
    const { devices } = JSON.parse(readFileSync(inSource('examples/demo-plant.json'), 'utf8'));
    await until(async () => (await engineer.ok('GET', '/plant')).devices.length === devices.length);
    await until(() => /Valve island[^]*Open in a browser/.test(process.out));
    assert.equal(existsSync(join(workbench.home, 'catalog.db')), false);
    assert.deepEqual(await engineer.ok('GET', '/openapi.json'), openapi);
    assert.deepEqual(await engineer.ok('GET', '/dtms'), workbench.json('dtm', 'list'));
  });

  test('the OpenAPI file has just the routes of the server, and the tests above used each', () => {
    const routes = [
      ...readFileSync(inSource('frame/server/routes.cpp'), 'utf8').matchAll(/\{"([A-Z]+)", "(.+?)"/g),
    ];
    const nameOf = ({ method, path }) => `${method} ${path}`;
    assert.deepEqual(
      routes.map(([, method, path]) => `${method} /${path}`).sort(),
      operations.map(nameOf).sort(),
    );
    assert.deepEqual(operations.filter((each) => !succeeded.has(each)).map(nameOf), []);
  });
});
