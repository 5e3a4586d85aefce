// Reads a device with node-drivers, a client that others wrote, and prints what it got as JSON.
// Usage: node node_drivers_client.js HOST PORT ADDRESS [PORT ADDRESS]...
import { Buffer } from 'node:buffer';
import process from 'node:process';
import { CIP, TCP, UDP } from 'node-drivers';

const { ConnectionManager, Identity, Port } = CIP.Core.Objects.default;
const [host, ...hops] = process.argv.slice(2);

async function listIdentity(transport) {
  const item = await new CIP.EIP(transport).listIdentity();
  await transport.close();
  return item.value;
}

async function readThroughRoute() {
  const transport = new TCP({ host, port: 44818 });
  const cip = new CIP(new CIP.EIP(transport));
  const route = Buffer.from(hops.map(Number));
  const routed = (request) => cip.sendRequest(false, ConnectionManager.UnconnectedSend(request, route));
  try {
    return {
      identity: (await routed(Identity.GetInstanceAttributesAll(1))).value,
      port: (await routed(Port.GetInstanceAttributesAll(1))).value,
    };
  } catch (error) {
    return { error: error.message, status: error.info?.status };
  } finally {
    await transport.close();
  }
}

const result = {
  tcp: await listIdentity(new TCP({ host, port: 44818 })),
  udp: await listIdentity(new UDP({ host, port: 44818, broadcast: false })),
  routed: await readThroughRoute(),
};
// node-drivers leaves its UDP socket open, which would keep the process alive.
process.stdout.write(JSON.stringify(result), () => process.exit());
