import { inSource, Workbench } from './program.js';
import { serve } from './server.js';

export const host = '127.30.0.1';
export const [drive, twin, block, stranger, faulted] = [5, 6, 7, 12, 20].map((node) => `${host},1,3,2,${node}`);
export const markup = '<img src=x onerror=alert(1)>';

/** Ethernet, a rack and a DeviceNet with five devices. `changes` are laid over devices and networks by name. */
export function smallPlant(changes = {}) {
  const product = (type, code, name) => ({
    vendor_id: 1,
    device_type: type,
    product_code: code,
    product_name: name,
  });
  const node = (address) => ({ network: 'dnet', address });
  const card = (slot, network, address) => ({
    ports: [
      { network: 'rack', address: slot },
      { network, address },
    ],
  });
  const change = (list) =>
    list.filter(({ name }) => changes[name] !== null).map((each) => ({ ...each, ...changes[each.name] }));
  const devices = [
    { name: 'enet', ...product(12, 166, 'Ethernet card'), ...card(1, 'lan', host) },
    { name: 'scanner', ...product(12, 14, 'DeviceNet card'), ...card(3, 'dnet', 0) },
    {
      name: 'drive',
      description: 'demo:drive.eds',
      ...node(5),
      swings: [{ object: '0x0F/9/1', amplitude: 50, period_ms: 7000 }],
      values: { 'DC bus voltage': 560 },
    },
    { name: 'twin', description: 'demo:drive.eds', ...node(6), status: '0x0061', values: { 'Decel time': 4 } },
    { name: 'block', description: 'demo:io-block.eds', stores_description: true, ...node(7) },
    { name: 'stranger', ...product(27, 9, markup), ...node(12) },
    { name: 'faulted', description: 'demo:drive.eds', ...node(20), status: '0x0450' },
  ];
  return {
    format: 1,
    networks: change([
      { name: 'lan', kind: 'ethernet-ip' },
      { name: 'rack', kind: 'backplane', slots: 4, absent_ms: 0 },
      { name: 'dnet', kind: 'devicenet', absent_ms: 0 },
    ]),
    devices: change(devices.map((device, index) => ({ ...device, serial: 0x1000 + index }))),
  };
}

/** The small plant with a server, whose catalogue has the drive's EDS alone. */
export async function smallSite(test, { changes, words } = {}) {
  const workbench = new Workbench(test);
  workbench.json('catalog', 'add', inSource('examples/eds/drive.eds'));
  const simulator = await workbench.simulate(smallPlant(changes));
  return { workbench, simulator, ...(await serve(workbench, words)) };
}

/** The same, scanned and saved as the project "line". */
export async function savedSite(test, options) {
  const site = await smallSite(test, options);
  await site.engineer.scan(host);
  await site.engineer.ok('POST', '/projects', { name: 'line' });
  return site;
}

/** What the simulator holds, in hex, past all parameter code and the server. */
export function attribute(workbench, path, object) {
  return workbench.json('send', path, '0x0E', ...object.split('/')).data;
}

/** `racks` chassis of 100 devices each, and at 127.31.1.1 a device of `parameters` parameters. */
export function largePlant(workbench, racks, parameters) {
  const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);
  const entries = numbers(parameters).map(
    (n) => `Param${n} = 0,,"",0,0xC7,2,"Setting ${n}","ms","Help for ${n}",0,60000,${n};`,
  );
  const eds = `[File]\nRevision = 1.0;\n[Device]\nVendCode = 9; ProdType = 2; ProdCode = 1; MajRev = 1; MinRev = 1; ProdName = "Large drive";\n[Params]\n${entries.join('\n')}`;
  workbench.json('catalog', 'add', workbench.write('large.eds', eds));

  const plant = { format: 1, networks: [{ name: 'lan', kind: 'ethernet-ip' }], devices: [] };
  const add = (type, name, ...ports) =>
    plant.devices.push({
      vendor_id: 1,
      device_type: type,
      product_code: type,
      product_name: name,
      serial: plant.devices.length + 1,
      ports: ports.map(([network, address]) => ({ network, address })),
    });
  for (const number of numbers(racks)) {
    const rack = `rack${number}`;
    plant.networks.push({ name: rack, kind: 'backplane', slots: 8, absent_ms: 0 });
    add(12, 'Ethernet card', [rack, 0], ['lan', `127.31.0.${number}`]);
    for (const slot of [1, 2, 3]) add(7, 'Input module', [rack, slot]);
    for (const slot of [4, 5, 6, 7]) {
      const bus = `${rack}-${slot}`;
      plant.networks.push({ name: bus, kind: 'devicenet', absent_ms: 0, active_node_table: true });
      add(12, 'DeviceNet card', [rack, slot], [bus, 0]);
      for (const node of numbers(23)) add(27, `Valve ${number}-${slot}-${node}`, [bus, node]);
    }
  }
  plant.devices.push({ description: 'large.eds', serial: 1, network: 'lan', address: '127.31.1.1' });
  return plant;
}
