import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { host, smallPlant, smallSite, stranger } from '../../support/plants.js';
import { until } from '../../support/program.js';

describe('watch', () => {
  test('it fills the timeline beside scans and edits, and ends with its plant', async (t) => {
    const { workbench, simulator, engineer, observer } = await smallSite(t);
    const events = await observer.listen();
    const scans = async () => (await observer.ok('GET', '/timeline')).scans;
    await engineer.scan(host);
    assert.match(await engineer.refusal('PUT', '/watch', {}), /^409 save the plant/);
    assert.match(await engineer.refusal('GET', '/metrics'), /^404/);
    await engineer.ok('POST', '/projects', { name: 'line' });
    const project = `${workbench.home}/projects/line`;
    assert.match(await engineer.refusal('PUT', '/watch', { interval_seconds: 0 }), /^400.*1 or more/);
    assert.match(await observer.refusal('PUT', '/watch', {}), /^403/);

    await engineer.ok('PUT', '/watch', { interval_seconds: 1 });
    assert.equal((await engineer.scan(host)).state, 'finished');
    await until(() => events('watch').some(({ watch }) => watch?.rounds > 0));
    assert.match(workbench.run('watch', project).stderr, /being watched already/);
    assert.equal((await engineer.ok('DELETE', '/watch')).watch, null);

    await simulator.stop();
    await workbench.simulate(smallPlant({ stranger: null }));
    await engineer.ok('PUT', '/watch', { keying: 'off' });
    await engineer.ok('PUT', '/watch', { interval_seconds: 3600 });
    await until(async () => (await observer.ok('GET', '/watch')).watch.finding_count === 1);
    assert.deepEqual(await scans(), workbench.json('project', 'timeline', project).scans);
    assert.deepEqual(
      (await scans()).map(({ changes }) => changes.map(({ event, path }) => [event, path])),
      [[], [['appeared', stranger]]],
    );
    const { differences } = await observer.ok('GET', '/timeline/difference?from=1&to=2');
    assert.deepEqual(
      differences.map(({ kind, path }) => [kind, path]),
      [['missing', stranger]],
    );
    assert.match(await observer.refusal('GET', '/timeline/difference?from=1&to=9'), /^400.*no scan 9/);
    assert.match(await observer.ok('GET', '/metrics'), /^fieldframe_devices_found{project="line"} 6$/m);

    await engineer.ok('PUT', '/plant', { project: null });
    assert.equal((await observer.ok('GET', '/watch')).watch, null);
    assert.deepEqual(await scans(), []);
  });
});
