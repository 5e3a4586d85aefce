// The parts run in one process, so that the last test knows which routes they have used.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { openapi, operations, succeeded } from '../support/openapi.js';
import { inSource, until, Workbench } from '../support/program.js';
import { serve } from '../support/server.js';
import './api/scans.js';
import './api/writes.js';
import './api/load.js';
import './api/projects.js';
import './api/catalog.js';
import './api/isolation.js';
import './api/watch.js';
import './api/diagnosis.js';
import './api/exports.js';
import './api/addressing.js';
import './api/config.js';
import './api/monitor.js';
import './api/fdt.js';
import './api/functions.js';
import './api/layout.js';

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
    const routes = readdirSync(inSource('frame/server'))
      .filter((name) => name.endsWith('.cpp'))
      .flatMap((name) => [
        ...readFileSync(inSource(`frame/server/${name}`), 'utf8').matchAll(
          /\{"([A-Z]+)", "(.+?)", \w+, Who::/g,
        ),
      ]);
    const nameOf = ({ method, path }) => `${method} ${path}`;
    assert.deepEqual(
      routes.map(([, method, path]) => `${method} /${path}`).sort(),
      operations.map(nameOf).sort(),
    );
    assert.deepEqual(operations.filter((each) => !succeeded.has(each)).map(nameOf), []);
  });
});
