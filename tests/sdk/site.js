// A plant for the DTMs that tests/sdk/CMakeLists.txt builds.
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inSource, Workbench } from '../support/program.js';

export const buildFolder = join(process.env.FIELDFRAME_PROGRAM ?? inSource('build/bin/fieldframe'), '../..');
export const examplePlant = (name) =>
  JSON.parse(readFileSync(inSource(`dtm-api/examples/${name}/plant.json`), 'utf8'));

export const meter = '127.40.0.1';
export const ownedMeter = '127.40.0.11';
export const plain = '127.40.0.12';
/** Served by unruly.cpp, with that list of functions. */
export const unruly = (variant = 0) => `127.40.0.${20 + variant}`;

export function addTestDtms(workbench, isolation) {
  const plugins = ['flowmeter', 'stringbus', 'unruly'].map((name) => ({
    name,
    library: join(buildFolder, `tests/sdk/${name}.so`),
    isolation,
  }));
  mkdirSync(workbench.home, { recursive: true });
  workbench.write('home/plugins.json', { format: 1, plugins });
}

export async function meterSite(test, isolation = 'none') {
  const workbench = new Workbench(test);
  addTestDtms(workbench, isolation);
  const plant = examplePlant('flowmeter');
  const add = (address, fields) =>
    plant.devices.push({ ...plant.devices[0], address, serial: plant.devices.length + 1, ...fields });
  add(ownedMeter, { status: 0x31 });
  add(plain, { product_code: 7 });
  const attributes = [{ object: '0x64/1/1', value: '00', settable: true }];
  for (let variant = 0; variant < 6; ++variant)
    add(unruly(variant), { product_code: 900 + variant, attributes });
  const simulator = await workbench.simulate(plant);
  const held = (path, attribute) =>
    workbench.json('send', path, '0x0E', '0x64', '1', attribute).data.toUpperCase();
  return {
    workbench,
    plant,
    simulator,
    gain: (path = meter) => Buffer.from(held(path, '3'), 'hex').readFloatLE(),
    valve: () => Number(held(unruly(), '1')),
    audit: () => workbench.json('audit').writes,
  };
}
