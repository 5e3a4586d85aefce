// Who is let in, and what becomes of clients that misbehave.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import test from 'node:test';
import { checkError, operations } from '../support/openapi.js';
import { until, Workbench } from '../support/program.js';
import { serve } from '../support/server.js';

async function open(client) {
  const socket = connect(client.port, '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  return socket;
}

/** Sends bytes as they are, and gives all that comes back. */
async function exchange(client, bytes) {
  const socket = await open(client);
  let text = '';
  socket.on('data', (chunk) => (text += chunk)).end(bytes);
  await new Promise((resolve) => socket.on('close', resolve));
  return text;
}

function head(client, line, fields = {}) {
  const all = { Host: `127.0.0.1:${client.port}`, Authorization: `Bearer ${client.token}`, ...fields };
  const lines = Object.entries(all).flatMap(([name, value]) => (value === null ? [] : [`${name}: ${value}`]));
  return [`${line} HTTP/1.1`, ...lines, '', ''].join('\r\n');
}

/** "200", or the status with the kind of its JSON error. */
async function verdict(client, bytes) {
  const text = await exchange(client, bytes);
  const status = text.split(' ')[1];
  if (status === '200') return status;
  const document = JSON.parse(text.split('\r\n\r\n')[1].split('HTTP/1.1 ')[0]);
  checkError(document);
  return `${status} ${document.error.kind}`;
}

test('it prints two links with tokens that are new at each start, and listens on loopback alone', async (t) => {
  const workbench = new Workbench(t);
  const servers = [await serve(workbench), await serve(workbench, ['serve', '--json'])];
  const clients = servers.flatMap(({ engineer, observer }) => [engineer, observer]);
  for (const { link } of clients) assert.match(link, /^http:\/\/127\.0\.0\.1:\d+\/\?token=[0-9a-f]{48}$/);
  assert.equal(new Set(clients.map(({ token }) => token)).size, 4);
  assert.equal(JSON.parse(servers[1].process.out).observer_url, clients[3].link);

  const port = clients[0].port.toString(16).toUpperCase().padStart(4, '0');
  assert.deepEqual(
    readFileSync('/proc/net/tcp', 'utf8').match(new RegExp(`\\w+(?=:${port} 0+:0000 0A)`, 'g')),
    ['0100007F'],
  );
  const taken = workbench.run('serve', '--port', String(clients[0].port));
  assert.equal(taken.status, 2);
  assert.match(taken.stderr, /cannot be listened on/);
});

test('every route needs the token', async (t) => {
  const { engineer } = await serve(new Workbench(t));
  for (const { method, path } of [...operations, { method: 'GET', path: '/nothing' }]) {
    for (const Authorization of [
      null,
      `Bearer ${'0'.repeat(48)}`,
      `Bearer ${engineer.token.slice(1)}`,
      'Bearer ',
    ]) {
      const line = `${method} /api/v1${path.replace(/[{}]/g, '')}?token=${engineer.token}`;
      assert.equal(await verdict(engineer, head(engineer, line, { Authorization })), '401 unauthorized', line);
    }
  }
  assert.equal(
    await verdict(engineer, head(engineer, 'GET /%61pi/v1/dtms', { Authorization: null })),
    '401 unauthorized',
  );
  const { dtms } = await engineer.ok('GET', '/dtms');
  assert.ok(dtms.some(({ name, loaded }) => name === 'devicenet' && loaded));
});

test('the link gives a cookie that only our own page can use', async (t) => {
  const { engineer } = await serve(new Workbench(t));
  const page = await fetch(engineer.link);
  assert.match(page.headers.get('content-security-policy'), /default-src 'self'/);
  assert.match(page.headers.get('set-cookie'), /; HttpOnly; SameSite=Strict$/);
  assert.equal((await fetch(`${engineer.origin}/?token=00`)).headers.get('set-cookie'), null);

  const Cookie = `other=1; ${page.headers.get('set-cookie').split(';')[0]}`;
  const ask = (fields) =>
    verdict(engineer, head(engineer, 'GET /api/v1/dtms', { Authorization: null, Cookie, ...fields }));
  assert.equal(await ask({ 'Sec-Fetch-Site': 'same-origin' }), '200');
  assert.equal(await ask({ 'Sec-Fetch-Site': 'same-site' }), '401 unauthorized');
});

test('a foreign Host or Origin is refused, and an allowed host is not', async (t) => {
  const { engineer } = await serve(new Workbench(t), ['serve', '--allow-host', 'Plant.example']);
  const rows = [
    [{ Origin: engineer.origin }, '200'],
    [{ Host: 'localhost:9000', Origin: 'http://localhost:9000' }, '200'],
    [{ Host: 'plant.example', Origin: 'https://plant.example' }, '200'],
    [{ Origin: 'https://plant.example' }, '200'],
    [{ Host: 'other.example' }, '403 foreign-host'],
    [{ Host: `127.0.0.1.other.example:${engineer.port}` }, '403 foreign-host'],
    [{ Host: null }, '403 foreign-host'],
    [{ Origin: 'http://other.example' }, '403 foreign-origin'],
    [{ Origin: 'http://127.0.0.1:1' }, '403 foreign-origin'],
    [{ Host: 'plant.example', Origin: 'http://plant.example' }, '403 foreign-origin'],
    [{ Origin: 'null' }, '403 foreign-origin'],
  ];
  for (const line of ['GET /api/v1/dtms', 'GET /']) {
    for (const [fields, expected] of rows)
      assert.equal(await verdict(engineer, head(engineer, line, fields)), expected, JSON.stringify(fields));
  }
  assert.match(
    await exchange(engineer, head(engineer, `GET /?token=${engineer.token}`, { Host: 'plant.example' })),
    /; Secure\r\n/,
  );
});

test('a malformed or oversized request gets a JSON error', async (t) => {
  const { engineer, observer } = await serve(new Workbench(t));
  const post = (body, fields) =>
    head(engineer, 'POST /api/v1/scan', { 'Content-Length': body.length, ...fields }) + body;
  const chunked = (body) => post(body, { 'Content-Length': null, 'Transfer-Encoding': 'chunked' });
  const rows = [
    ['\x16\x03\x01 hello\r\n\r\n', '400 bad-input'],
    ['GET / HTTP/1.1\r\nHost', '400 bad-input'],
    [head(engineer, 'GET /api/v1/%zz'), '400 bad-input'],
    [head(engineer, 'GET /api/v1/backups/a%00'), '400 bad-input'],
    [head(engineer, 'GET /api/v2/dtms'), '404 not-found'],
    [head(engineer, 'GET /assets/../../etc/passwd'), '404 not-found'],
    [head(engineer, 'DELETE /api/v1/dtms'), '405 bad-input'],
    [head(engineer, 'GET /', { Padding: 'x'.repeat(40_000) }), '431 too-large'],
    [post('', { 'Content-Length': 64 * 2 ** 20 + 1 }), '413 too-large'],
    [post('x'.repeat(65 * 2 ** 20)), '413 too-large'],
    [chunked('4000001\r\nx'), '413 too-large'],
    [chunked('1'.padStart(50_000, '0')), '431 too-large'],
    [head(observer, 'POST /api/v1/catalog', { 'Content-Length': 2 ** 20 + 1 }), '413 too-large'],
    [post('{}', { 'Content-Length': 3 }), '400 bad-input'],
    ...['{', '[]', '{"targets": 5}', '{"target": []}', '{"targets": ["\xff"]}', '['.repeat(100_000)].map(
      (body) => [post(body), '400 bad-input'],
    ),
  ];
  for (const [bytes, expected] of rows)
    assert.equal(await verdict(engineer, Buffer.from(bytes, 'latin1')), expected, bytes.slice(0, 200));
});

test('no damage to a request gets anything but JSON or the page', async (t) => {
  const { engineer } = await serve(new Workbench(t));
  const body =
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a.eds"\r\n\r\n[File]\r\n--b--\r\n';
  const whole =
    head(engineer, 'POST /api/v1/catalog?a=%20', {
      'Content-Type': 'multipart/form-data; boundary=b',
      'Content-Length': body.length,
    }) + body;
  assert.equal(await verdict(engineer, whole), '200');
  let seed = 44818;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  for (let round = 0; round < 400; ++round) {
    const bytes = Buffer.from(whole);
    for (let count = random(3); count >= 0; --count)
      bytes[random(bytes.length)] = random(2) ? random(256) : '\r\n"%;-'.charCodeAt(random(6));
    assert.match(await verdict(engineer, bytes), /^(200|4\d\d )/, bytes.toString('latin1'));
  }
});

test('requests may follow each other on one connection, come in chunks, or wait for leave', async (t) => {
  const { engineer } = await serve(new Workbench(t));
  const chunked = head(engineer, 'PUT /api/v1/plant', {
    'Transfer-Encoding': 'chunked',
    Expect: '100-continue',
  });
  const text = await exchange(
    engineer,
    `${head(engineer, 'HEAD /')}${chunked}b\r\n{"project":\r\n5\r\nnull}\r\n0\r\n\r\n${head(engineer, 'GET /api/v1/dtms')}`,
  );
  assert.deepEqual(text.match(/(?<=HTTP\/1\.1 )\d+/g), ['200', '100', '200', '200']);
  assert.doesNotMatch(text, /doctype/);
});

test('clients that stall, read nothing or vanish hold nobody up', async (t) => {
  const { engineer } = await serve(new Workbench(t));
  const events = await engineer.listen();
  const stalls = [
    'GET / HT',
    head(engineer, 'POST /api/v1/scan', { 'Content-Length': 9 }),
    head(engineer, 'GET /assets/app.js').repeat(200),
    head(engineer, 'GET /api/v1/events'),
  ];
  const sockets = [];
  for (let index = 0; index < 400; ++index) {
    sockets.push((await open(engineer)).pause());
    sockets[index].write(stalls[index < 80 ? index % stalls.length : 0]);
  }
  await engineer.ok('PUT', '/plant', { project: null });
  await until(() => events('plant').length > 0);
  for (const socket of sockets) socket.destroy();
  assert.equal((await engineer.ok('GET', '/session')).role, 'engineer');
});
