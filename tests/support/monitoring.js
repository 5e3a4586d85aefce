import { inSource, Workbench } from './program.js';
import { serve } from './server.js';

export const block = '127.30.0.9';

/** An I/O block on Ethernet with the inputs 0 and 7 on, room for one I/O connection, and a server. */
export async function blockSite(test) {
  const workbench = new Workbench(test);
  workbench.json('catalog', 'add', inSource('examples/eds/io-block.eds'));
  const simulator = await workbench.simulate({
    format: 1,
    networks: [{ name: 'lan', kind: 'ethernet-ip' }],
    devices: [
      {
        name: 'block',
        description: 'demo:io-block.eds',
        serial: 1,
        network: 'lan',
        address: block,
        values: { Inputs: { raw: 0x81 } },
        limits: { io_connections: 1 },
      },
    ],
  });
  const site = await serve(workbench);
  await site.engineer.scan(block);
  const hasRoom = () =>
    workbench.run('monitor', block, '--connection', 'input-only', '--count', '1').status === 0;
  return { workbench, simulator, hasRoom, ...site };
}
