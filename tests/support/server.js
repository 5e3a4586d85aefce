import assert from 'node:assert/strict';
import { checkEvent, checkExchange } from './openapi.js';
import { until } from './program.js';

/** Uses the API with one token. Every exchange is checked against the OpenAPI file. */
class Client {
  constructor(link) {
    this.link = link;
    this.origin = new URL(link).origin;
    this.port = Number(new URL(link).port);
    this.token = new URL(link).searchParams.get('token');
  }

  /** Unchecked. */
  fetch(route, options) {
    return fetch(`${this.origin}/api/v1${route}`, {
      ...options,
      headers: { Authorization: `Bearer ${this.token}` },
    });
  }

  async request(method, route, body, signal) {
    const isRaw = typeof body === 'string' || body instanceof FormData;
    const response = await this.fetch(route, { method, signal, body: isRaw ? body : JSON.stringify(body) });
    const type = response.headers.get('content-type');
    const answer = {
      status: response.status,
      type,
      body: await (type === 'application/json' ? response.json() : response.text()),
    };
    checkExchange({ method, route, sent: isRaw ? undefined : body }, answer);
    return answer;
  }

  async ok(...request) {
    const { status, body } = await this.request(...request);
    assert.equal(status, 200, body.error?.message);
    return body;
  }

  /** Gives the status and the message, as "409 a scan is running". */
  async refusal(...request) {
    const { status, body } = await this.request(...request);
    return `${status} ${body.error?.message}`;
  }

  async scan(...targets) {
    await this.ok('POST', '/scan', { targets });
    return until(async () => {
      const { scan } = await this.ok('GET', '/scan');
      return scan.state !== 'running' && scan;
    });
  }

  async device(key) {
    return (await this.ok('GET', '/plant')).devices.find((device) => device.key === key);
  }

  /** Gives a function that lists the data of the events of one name so far. */
  async listen() {
    const response = await this.fetch('/events');
    checkExchange(
      { method: 'GET', route: '/events' },
      { status: response.status, type: response.headers.get('content-type') },
    );
    let text = '';
    const keep = new WritableStream({ write: (chunk) => void (text += chunk) });
    // It ends with the server.
    response.body
      .pipeThrough(new TextDecoderStream())
      .pipeTo(keep)
      .catch(() => {});
    return (name) =>
      [...text.matchAll(new RegExp(`^event: ${name}\\ndata: (.*)\\n\\n`, 'gm'))].map(([, json]) => {
        checkEvent(name, JSON.parse(json));
        return JSON.parse(json);
      });
  }
}

/** `words` are those of a command that prints the two links. */
export async function serve(workbench, words = ['serve']) {
  const process = await workbench.start([...words, '--port', '0'], /observer.*\n/);
  const [engineer, observer] = process.out.match(/http:[^\s"]+/g).map((link) => new Client(link));
  return { engineer, observer, process };
}
