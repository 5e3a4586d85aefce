import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { accelTime, connectTo, setAccelTime } from '../../fdt/requests.js';
import { attribute, drive, savedSite, stranger, twin } from '../../support/plants.js';

function formOf(...files) {
  const form = new FormData();
  for (const [name, content] of files) form.append('file', new Blob([content]), name);
  return form;
}

describe('FDT documents', () => {
  test('a plant is exported, checked, and imported into another project', async (t) => {
    const { workbench, engineer, observer } = await savedSite(t);
    const project = `${workbench.home}/projects/line`;
    workbench.json('project', 'set', project, drive, 'Accel time=7');
    assert.equal((await observer.ok('GET', `/devices/${drive}/dtm`)).dtm, 'eds');
    assert.equal((await observer.ok('GET', `/devices/${stranger}/dtm`)).dtm, 'cip-generic');
    const archive = async (name) => [name, await (await observer.fetch(`/fdt/exports/${name}`)).blob()];
    const kindsIn = async (name) => {
      const { documents } = await engineer.ok('POST', '/fdt/validation', formOf(await archive(name)));
      return [...new Set(documents.map(({ kind, message }) => kind ?? message))].sort();
    };
    assert.deepEqual(await kindsIn('project.zip'), ['parameters', 'process channel', 'topology']);
    assert.deepEqual(await kindsIn('scan.zip'), ['scan identification']);
    assert.deepEqual(await kindsIn('types.zip'), ['device type identification']);
    assert.match(await observer.ok('GET', '/fdt/exports/schemas.zip'), /^PK[^]*fdt\.xsd/);
    assert.match(await observer.refusal('GET', '/fdt/exports/other.zip'), /^404/);

    const whole = formOf(await archive('project.zip'));
    const { devices } = await engineer.ok('GET', '/plant');
    await engineer.ok('PUT', '/plant', { project: null });
    assert.match(await engineer.refusal('POST', '/fdt/import', whole), /^409 save the plant/);
    await engineer.ok('POST', '/projects', { name: 'copy' });
    assert.match(await observer.refusal('POST', '/fdt/import', whole), /^403/);
    assert.equal((await engineer.ok('POST', '/fdt/import', whole)).added, devices.length);
    assert.equal((await engineer.ok('GET', '/plant')).devices.length, devices.length);

    const folder = `${workbench.folder}/export`;
    const name = workbench
      .json('fdt', 'export', project, '-o', folder)
      .files.find((each) => each.endsWith('_2_5.xml'));
    const one = formOf([name, readFileSync(`${folder}/${name}`)]);
    assert.match(
      await engineer.refusal('POST', `/devices/${stranger}/fdt-import`, one),
      /^400 .*it is for Conveyor/,
    );
    assert.equal((await engineer.ok('POST', `/devices/${twin}/fdt-import`, one)).changed, 1);
    const copy = `${workbench.home}/projects/copy`;
    assert.equal(workbench.json('project', 'get', copy, twin, 'Accel time').parameters[0].value, 7);
  });

  test('requests that read are answered at once, and writes wait for consent', async (t) => {
    const { workbench, engineer, observer } = await savedSite(t);
    const channel = drive.replace(/,\d+$/, '');
    const order = (...texts) => ({
      channel,
      documents: texts.map((text, index) => ({ name: `${index}`, text })),
    });
    const read = order(connectTo(5), accelTime);
    const before = attribute(workbench, drive, '15/3/1');
    assert.match(
      (await engineer.ok('POST', '/fdt/exchange', read)).documents[1].text,
      new RegExp(`"${before}"`),
    );
    assert.match(await observer.refusal('POST', '/fdt/exchange', read), /^403/);
    assert.match(await engineer.refusal('POST', '/fdt/exchange', order('<FDT')), /^400 0: line 1/);

    const waiting = await engineer.ok('POST', '/fdt/exchange', order(connectTo(5), setAccelTime));
    assert.deepEqual([waiting.stage, waiting.writes.length], ['waiting', 1]);
    assert.equal(attribute(workbench, drive, '15/3/1'), before);
    const { documents } = await engineer.ok('POST', `/changes/${waiting.id}/confirm`);
    assert.deepEqual(
      documents.map(({ kind, failed }) => [kind, failed]),
      [
        ['ConnectResponse', false],
        ['DataExchangeResponse', false],
      ],
    );
    assert.equal(attribute(workbench, drive, '15/3/1'), 'F401');
    assert.equal((await engineer.ok('GET', '/audit')).writes[0].new_value, 'F4 01');
  });
});
