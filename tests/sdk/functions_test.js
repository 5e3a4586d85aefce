// A DTM's own functions on the command line. The DTMs run in processes of their own, as a vendor's do.
import assert from 'node:assert/strict';
import test from 'node:test';
import { until } from '../support/program.js';
import { meter, meterSite, ownedMeter, plain, unruly } from './site.js';

const calibrate = (path = meter) => ['function', 'run', path, 'calibrate', 'reference=50'];

function refuses(workbench, words, status, reason) {
  const ended = workbench.run(...words);
  assert.match(ended.stderr, reason);
  assert.equal(ended.status, status, ended.stderr);
}

test('functions are listed with their inputs, and a DTM without any has none', async (t) => {
  const { workbench } = await meterSite(t, 'process');
  assert.match(
    workbench.run('function', 'list', meter).stdout,
    /Calibrate \(calibrate\) +\[writes][^]*1 to 500 l\/min/,
  );
  const [time] = workbench.json('function', 'list', unruly()).functions[0].inputs;
  assert.deepEqual([time.units, time.maximum, time.default], ['s', 10, 1.5]);
  assert.deepEqual(workbench.json('function', 'list', plain).functions, []);
  refuses(workbench, ['function', 'run', plain, 'calibrate'], 2, /DTM has none/);
});

test('a function that writes needs consent, good inputs and a device that no controller owns', async (t) => {
  const { workbench, gain, audit } = await meterSite(t, 'process');
  refuses(workbench, calibrate(), 2, /Reference flow \(reference\) = 50 l\/min[^]*in manual[^]*--yes/);
  refuses(workbench, [...calibrate(), '--yes', '--read-only'], 2, /--read-only/);
  refuses(workbench, [...calibrate(ownedMeter), '--yes'], 2, /--running/);
  const withInputs = (...inputs) => ['function', 'run', meter, 'calibrate', ...inputs, '--yes'];
  refuses(workbench, withInputs(), 2, /needs a value for Reference flow/);
  refuses(workbench, withInputs('reference=501'), 2, /1 to 500/);
  refuses(workbench, withInputs('reference=50', 'reference=60'), 2, /twice/);
  refuses(workbench, withInputs('speed=1'), 2, /takes Reference flow/);
  refuses(workbench, withInputs('reference=400'), 3, /too far from the reference\. Nothing was written/);
  assert.deepEqual([gain(), gain(ownedMeter), audit()], [1, 1, []]);

  const done = workbench.run(...calibrate(), '--yes');
  assert.equal(done.status, 0, done.stderr);
  assert.match(done.stderr, /\[3\/4] Measuring the flow/);
  assert.match(done.stdout, /Measured flow \(measured\) = 40 l\/min\n.*New gain \(gain\) = 1.25/);
  assert.equal(gain(), 1.25);
  const [entry, ...others] = audit();
  assert.deepEqual(others, []);
  assert.match(JSON.stringify(entry), /run Calibrate.*Reference flow = 50 l\/min.*done; .*New gain = 1.25/);

  assert.equal(workbench.json(...calibrate(ownedMeter), '--yes', '--running').written, true);
  assert.equal(gain(ownedMeter), 1.25);
});

test('a function that only reads runs unasked, and gets no permit', async (t) => {
  const { workbench, valve, audit } = await meterSite(t, 'process');
  const echo = ['function', 'run', unruly(), 'say it BACK', 'side=right', '--read-only'];
  assert.equal(workbench.json(...echo).results[0].value, 17);
  assert.equal(workbench.json(...echo, 'time=2.5').results[0].value, 27);
  assert.match(workbench.run(...echo).stdout, /is done\. \\x1B\[2J/i);
  refuses(workbench, ['function', 'run', unruly(), 'sneak', '--yes'], 3, /unruly says that sneak only reads/);
  assert.deepEqual([valve(), audit()], [0, []]);
});

test('a function that fails after a write says so, and one that is stopped can clean up', async (t) => {
  const { workbench, valve, audit } = await meterSite(t, 'process');
  const failed = workbench.run('function', 'run', unruly(), 'halfway', '--yes');
  assert.equal(failed.status, 3);
  assert.match(failed.stdout, /HALF CHANGED/);
  assert.match(audit()[0].outcome, /^unknown: .*valve is stuck/);
  assert.equal(valve(), 1);

  const holding = await workbench.start(['function', 'run', unruly(), 'hold', '--yes'], /(?:)/);
  await until(() => holding.err.includes('Holding it open'));
  await assert.rejects(holding.stop(), { actual: 3 });
  holding.stop = () => {};
  assert.equal(valve(), 2);
});

test('a wrong document is refused with its place, and names the DTM', async (t) => {
  const { workbench } = await meterSite(t, 'process');
  const places = [
    'functions',
    'functions[1].id',
    'functions[0].writes',
    'functions[0].inputs[0].kind',
    'functions[0].inputs[0].default',
  ];
  places.forEach((place, index) => {
    const pattern = new RegExp(`DTM unruly sent.*: "?${place.replace(/[[\]]/g, '\\$&')}\\b`);
    refuses(workbench, ['function', 'list', unruly(index + 1)], 3, pattern);
  });
  refuses(workbench, ['function', 'run', unruly(), 'stray'], 3, /"unstated" is not among/);
});
