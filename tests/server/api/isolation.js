import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { drive, host, smallPlant, stranger } from '../../support/plants.js';
import { inSource, Workbench } from '../../support/program.js';
import { serve } from '../../support/server.js';

const faultyLibrary = join(
  process.env.FIELDFRAME_PROGRAM ?? inSource('build/bin/fieldframe'),
  '../../tests/fixtures/faulty.so',
);

/** The user has added a DTM with that fault, which serves the stranger. */
async function siteWithFaultyDtm(t, fault) {
  const workbench = new Workbench(t);
  mkdirSync(workbench.home, { recursive: true });
  const library = join(workbench.home, `${fault}.so`);
  copyFileSync(faultyLibrary, library);
  const plugins = [{ name: 'acme', library, isolation: 'process', hang_ms: 1500 }];
  workbench.write('home/plugins.json', { format: 1, plugins });
  const attributes = [{ object: '0x64/1/1', value: '2A', settable: true }];
  await workbench.simulate(smallPlant({ stranger: { vendor_id: 77, attributes } }));
  const { engineer } = await serve(workbench);
  assert.equal((await engineer.scan(host)).state, 'finished');
  return engineer;
}

const parametersOf = (path) => `/devices/${path}/parameters`;

describe("a vendor's DTM", () => {
  for (const [fault, message] of [
    ['crash', /acme crashed/],
    ['hang', /acme hung/],
    ['throw', /acme let the exception/],
    ['bad-json', /acme sent a/],
    ['twice', /did not work/],
  ]) {
    test(`with the fault "${fault}" fails its own requests, and the server goes on`, async (t) => {
      const engineer = await siteWithFaultyDtm(t, fault);
      for (let round = 0; round < 2; ++round) {
        assert.match(await engineer.refusal('GET', parametersOf(stranger)), message);
        assert.ok((await engineer.ok('GET', parametersOf(drive))).parameters.length > 0);
      }
    });
  }

  test('that crashes while it is loaded leaves its devices to the generic DTM', async (t) => {
    const engineer = await siteWithFaultyDtm(t, 'crash-at-load');
    assert.equal((await engineer.ok('GET', parametersOf(stranger))).dtm, 'cip-generic');
  });

  test('wins by its support level, unless the engineer chooses another', async (t) => {
    const engineer = await siteWithFaultyDtm(t, 'sound');
    await engineer.ok('POST', '/projects', { name: 'line' });
    const choose = async (dtm) => {
      const { version } = await engineer.device(stranger);
      await engineer.ok('PATCH', `/devices/${stranger}`, { version, dtm });
      return (await engineer.ok('GET', parametersOf(stranger))).dtm;
    };
    assert.equal((await engineer.ok('GET', parametersOf(stranger))).dtm, 'acme');
    assert.equal(await choose('cip-generic'), 'cip-generic');
    assert.equal(await choose(''), 'acme');
  });
});
