import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { drive, faulted, host, smallSite, twin } from '../../support/plants.js';

describe('exports', () => {
  test('an observer downloads the plant before and after it is saved, and needs no device', async (t) => {
    const { workbench, simulator, engineer, observer } = await smallSite(t);
    assert.match(await observer.ok('GET', '/exports/report.html'), /There is no device to draw/);
    await engineer.scan(host);
    const lines = (await observer.ok('GET', '/exports/inventory.csv')).trim().split('\r\n');
    assert.equal(lines.length, 8);
    assert.match(
      lines.find((line) => line.startsWith(`"${faulted}"`)),
      /,Conveyor drive,.*,v4\.2,0x00001006,DeviceNet,faulted,/,
    );

    await engineer.ok('POST', '/projects', { name: 'line' });
    await engineer.ok('PATCH', `/devices/${drive}`, {
      version: (await engineer.device(drive)).version,
      tag: 'M1',
    });
    const project = `${workbench.home}/projects/line`;
    workbench.json('project', 'upload', project, twin);
    await simulator.stop();
    assert.match(
      await observer.ok('GET', '/exports/report.html'),
      /<td>Decel time<\/td><td>4 s<\/td><td>10 s</,
    );
    const drawing = await observer.ok('GET', '/exports/topology.dot');
    assert.match(drawing, /"M1\\nConveyor drive/);
    assert.equal(drawing, workbench.run('project', 'export', project, '--format', 'dot').stdout);
    assert.match(await observer.ok('GET', '/exports/inventory.xlsx'), /^PK[^]*xl\/workbook\.xml/);

    // Shown in place, a file would be a page of the server's origin.
    const { headers } = await observer.fetch('/exports/report.html');
    assert.equal(headers.get('content-disposition'), 'attachment');
    assert.match(await observer.refusal('GET', '/exports/plant.pdf'), /^404 .*inventory\.csv/);
  });
});
