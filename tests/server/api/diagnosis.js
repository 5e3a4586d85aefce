import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { faulted, host, savedSite } from '../../support/plants.js';

describe('diagnosis', () => {
  test("it is the command line's, and an observer gets one device at a time", async (t) => {
    const looped = {
      network: 'lan',
      address: host,
      ring: 'supervisor',
      lldp: true,
      links: [{ cable: 'a', forced: true }, { cable: 'a' }],
    };
    const { workbench, engineer, observer } = await savedSite(t, {
      changes: { enet: { ports: [{ network: 'rack', address: 1 }, looped] } },
    });
    const whole = await engineer.ok('POST', '/diagnosis', { interval_seconds: 0 });
    const printed = workbench.run('diagnose', `${workbench.home}/projects/line`, '--interval', '0', '--json');
    assert.deepEqual({ ...whole, time: '' }, { ...JSON.parse(printed.stdout), time: '' });
    assert.deepEqual(
      whole.findings.map(({ kind, path }) => [kind, path]),
      [
        ['status', faulted],
        ['forced-link', host],
      ],
    );
    assert.equal(whole.rings.length, 1);

    const one = await observer.ok('GET', `/devices/${faulted}/diagnosis`);
    assert.deepEqual(
      one.devices.map(({ health }) => health.status),
      ['failure'],
    );
    assert.match(await observer.refusal('POST', '/diagnosis', {}), /^403/);
    assert.match(await observer.refusal('GET', '/devices/127.30.0.9/diagnosis'), /^404/);
    assert.match(
      await engineer.refusal('POST', '/diagnosis', { interval_seconds: 601 }),
      /^400.*interval_seconds/,
    );
  });
});
