// Each folder of formats/ has a project, a backup and a catalogue as a past Fieldframe stored them, the plant that
// they are of, and in shown.json what that Fieldframe showed of them. Never change one: a new format gets a new folder.
import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { inSource, Workbench } from '../support/program.js';

const formats = inSource('tests/sdk/formats');
const drive = '127.30.0.1,1,3,2,5';
const twin = '127.30.0.1,1,3,2,6';
const jsonIn = (...names) => JSON.parse(readFileSync(join(...names), 'utf8'));

/** Output may gain fields, so only those of `then` count. */
function withFieldsOf(then, now) {
  if (Array.isArray(now)) return now.map((each, index) => withFieldsOf(then?.[index], each));
  if (!then || !now || typeof then !== 'object') return now;
  return Object.fromEntries(Object.keys(then).map((name) => [name, withFieldsOf(then[name], now[name])]));
}

function copyOf(t, version) {
  const workbench = new Workbench(t);
  cpSync(join(formats, version), workbench.folder, { recursive: true });
  return workbench;
}

for (const version of readdirSync(formats)) {
  test(`format ${version}: all that was shown is still shown, also after a save`, (t) => {
    const workbench = copyOf(t, version);
    const checkAll = () => {
      for (const { words, document } of jsonIn(workbench.folder, 'shown.json'))
        assert.deepEqual(
          withFieldsOf(document, JSON.parse(workbench.run(...words, '--json').stdout)),
          document,
          words.join(' '),
        );
    };
    checkAll();
    workbench.json('project', 'tag', 'project', drive, 'Other');
    workbench.json('project', 'tag', 'project', drive, 'M1');
    checkAll();
    const { devices } = jsonIn(formats, version, 'project/project.json');
    assert.deepEqual(withFieldsOf(devices, jsonIn(workbench.folder, 'project/project.json').devices), devices);
  });

  test(`format ${version}: the project, the backup and the catalogue serve their plant`, async (t) => {
    const workbench = copyOf(t, version);
    await workbench.simulate(jsonIn(workbench.folder, 'plant.json'));
    const accelTime = (path) => workbench.json('param', 'get', path, 'Accel time').parameters[0].value;
    assert.deepEqual([accelTime(drive), accelTime(twin)], [10, 10]);
    workbench.json('restore', twin, 'backup.json', '--yes');
    workbench.json('project', 'download', 'project', 'M1', '--yes');
    assert.deepEqual([accelTime(drive), accelTime(twin)], [12.5, 12.5]);
    assert.deepEqual(workbench.json('verify', 'project').findings, []);
  });
}

test('the formats that are written today have their fixtures', async (t) => {
  const workbench = new Workbench(t);
  await workbench.simulate(jsonIn(formats, '1/plant.json'));
  workbench.json('catalog', 'add', inSource('examples/eds'));
  workbench.json('scan', '127.30.0.1', '--save', 'project');
  workbench.json('backup', drive, '-o', 'backup.json');
  const userVersionOffset = 60;
  const versionsIn = (folder) =>
    [
      ...['project/project.json', 'backup.json'].map((name) => jsonIn(folder, name).format),
      ...['project/history.db', 'home/catalog.db'].map((name) =>
        readFileSync(join(folder, name)).readUInt32BE(userVersionOffset),
      ),
    ].join();
  const kept = readdirSync(formats).map((version) => versionsIn(join(formats, version)));
  assert.ok(kept.includes(versionsIn(workbench.folder)), `${versionsIn(workbench.folder)} is none of ${kept}`);
});
