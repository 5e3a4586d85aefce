import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { block, savedSite, stranger } from '../../support/plants.js';
import { inSource, Workbench } from '../../support/program.js';
import { serve } from '../../support/server.js';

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
