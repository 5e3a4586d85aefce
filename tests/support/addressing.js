import { networkInterfaces } from 'node:os';
import { Workbench } from './program.js';
import { smallPlant } from './plants.js';
import { serve } from './server.js';

/** As a test's `skip`. BOOTP broadcasts, and takes ports that only root may have. */
export const withoutOwnNetwork =
  (process.getuid() !== 0 || Object.keys(networkInterfaces()).length > 1) && 'it needs a network namespace';

export const [pump, mixer] = ['00:00:BC:00:00:01', '00:00:BC:00:00:02'];

/** The small plant with two new devices that ask for addresses, and a server. */
export async function askingSite(test) {
  const plant = smallPlant({ lan: { interface: 'lo' } });
  const asking = (name, mac, method, serial) => ({
    ...{ vendor_id: 1, device_type: 2, product_code: 9, product_name: name, serial },
    ...{ name, network: 'lan', mac, method },
  });
  plant.devices.push(asking('Pump drive', pump, 'bootp', 1), asking('Mixer drive', mixer, 'dhcp', 2));
  const workbench = new Workbench(test);
  await workbench.simulate(plant);
  return { workbench, ...(await serve(workbench)) };
}
