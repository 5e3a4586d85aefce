// The SDK's NodeGateway and its identification of devices, beyond what the example's plant shows.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Workbench } from '../support/program.js';
import { addTestDtms, examplePlant } from './site.js';

const master = '127.40.0.3';

test('without a live list each node is asked, a faulty one is named, and bridges are followed', async (t) => {
  const workbench = new Workbench(t);
  addTestDtms(workbench, 'process');
  const plant = examplePlant('stringbus');
  delete plant.devices[0].attributes;
  plant.devices[0].ports[1].port = 20;
  Object.assign(plant.devices[1], { quirks: ['no-get-attributes-all'], revision: '3.7' });
  plant.devices[2].replies = [{ object: '1/1', service: 1, reply: '81 00 00 00 FF' }];
  plant.networks.push({ name: 'line', kind: 'devicenet', active_node_table: true });
  const ports = [
    { network: 'string', address: 31 },
    { network: 'line', port: 3, address: 0 },
  ];
  plant.devices.push(
    { product: 'lamp', serial: 4, device_type: 12, ports },
    { product: 'lamp', serial: 5, network: 'line', address: 9 },
  );
  await workbench.simulate(plant);

  const { devices, problems } = workbench.json('scan', master);
  assert.deepEqual(
    devices.map(({ path, serial }) => `${path.replace(master, '')} ${Number(serial)}`),
    [' 1', ',20,4 2', ',20,31 4', ',20,31,3,9 5'],
  );
  assert.deepEqual([devices[1].product_name, devices[1].revision], ['Signal lamp', { major: 3, minor: 7 }]);
  assert.deepEqual(
    problems.map(({ path }) => path),
    [`${master},20,17`],
  );

  const outside = workbench.run('send', `${master},20,32`, '0x0E', '1', '1', '1');
  assert.match(outside.stderr, /from 0 to 31/);
  assert.equal(outside.status, 2);
});

test('the simulator takes only a port type that has no name', (t) => {
  const workbench = new Workbench(t);
  for (const kind of ['port-type-5', 'port-type-0', 'port-type-65536', 'port-type-']) {
    const plant = examplePlant('stringbus');
    plant.networks[1].kind = kind;
    assert.match(workbench.run('sim', workbench.write('plant.json', plant)).stderr, /kind.*port-type-N/);
  }
});
