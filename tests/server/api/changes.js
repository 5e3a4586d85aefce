export const accelTime = '0x0F/3/1';
export const setting = (name, value) => ({ assignments: [{ name, value }] });
export const confirm = (client, { id }) => client.ok('POST', `/changes/${id}/confirm`);
export const write = async (client, route, body) => confirm(client, await client.ok('POST', route, body));
