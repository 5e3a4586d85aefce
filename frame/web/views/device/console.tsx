import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { api, failureOf, url } from '../../api/client';
import { useAction } from '../../api/hooks';
import type { Device, Failure, Reply } from '../../api/types';
import { clockText, countOf, sentence, spacedHex } from '../../model/text';
import { Check, Field, onSubmit } from '../../parts/controls';
import { Icon } from '../../parts/icon';
import { Empty, FailureNotice } from '../../parts/states';
import { Store } from '../../state/store';
import { previewChange } from '../../work/change';

interface CipRequest {
  service: string;
  object: string;
  data: string;
  connected: boolean;
}

interface Exchange {
  number: number;
  key: string;
  time: string;
  request: CipRequest;
  reply?: Reply;
  failure?: Failure;
}

const mostExchanges = 200;
const exchanges = new Store<Exchange[]>([]);

const services = [
  'Get_Attribute_Single',
  'Get_Attributes_All',
  'Get_Attribute_List',
  'Set_Attribute_Single',
  'Reset',
  'Save',
];
const examples = [
  ['Identity', 'Get_Attributes_All', '1/1'],
  ['Status', 'Get_Attribute_Single', '1/1/5'],
  ['IP settings', 'Get_Attribute_Single', '0xF5/1/5'],
  ['Link state', 'Get_Attribute_Single', '0xF6/1/2'],
  ['DeviceNet baud rate', 'Get_Attribute_Single', '3/1/2'],
] as const;

function hexDump(hex: string): string {
  const lines = hex.match(/.{1,32}/g) ?? [];
  const letter = (byte: string): string =>
    byte >= '20' && byte < '7F' ? String.fromCharCode(parseInt(byte, 16)) : '.';
  return lines
    .map(
      (line, index) =>
        `${(index * 16).toString(16).toUpperCase().padStart(4, '0')}  ${spacedHex(line).padEnd(47)}  ${line.replace(/../g, letter)}`,
    )
    .join('\n');
}

function ReplyView({ reply }: { reply: Reply }): JSX.Element {
  if (reply.status !== 0)
    return (
      <p class="bad">
        <Icon name="faulted" /> {sentence(reply.status_text)} {reply.advice}
      </p>
    );
  return (
    <>
      <p class="good">
        <Icon name="done" /> Success, {countOf(reply.data.length / 2, 'byte')}
      </p>
      <dl class="facts">
        {reply.decoded.map(({ name, value }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
        {reply.read_back !== undefined && (
          <div>
            <dt>Read back</dt>
            <dd>
              <code>{spacedHex(reply.read_back)}</code>
            </dd>
          </div>
        )}
      </dl>
    </>
  );
}

function ExchangeView({ exchange, onReuse }: { exchange: Exchange; onReuse: () => void }): JSX.Element {
  const { request, reply } = exchange;
  const differs = reply?.read_back !== undefined && reply.read_back !== reply.written;
  return (
    <section class="card exchange">
      <h3>
        <code class="grow">
          {request.service} {request.object} {request.data}
        </code>
        <span class="muted">{exchange.time}</span>
        <button onClick={onReuse}>Use again</button>
      </h3>
      <FailureNotice failure={exchange.failure} />
      {differs && (
        <FailureNotice
          failure={{
            kind: 'failed',
            message: 'The device accepted the write, but the value does not read back as written',
          }}
        />
      )}
      <div>{reply && <ReplyView reply={reply} />}</div>
      {reply?.data && <pre>{hexDump(reply.data)}</pre>}
    </section>
  );
}

export function ConsoleTab({ device }: { device: Device }): JSX.Element {
  const [request, setRequest] = useState<CipRequest>({
    service: 'Get_Attribute_Single',
    object: '1/1/7',
    data: '',
    connected: false,
  });
  const action = useAction();
  const own = exchanges.use().filter((each) => each.key === device.key);
  const send = (sent: CipRequest): void =>
    action.run(async () => {
      const log = (outcome: Pick<Exchange, 'reply' | 'failure'>): void => {
        const entry = {
          number: (exchanges.value[0]?.number ?? 0) + 1,
          key: device.key,
          time: clockText(Date.now()),
          request: sent,
          ...outcome,
        };
        exchanges.set([entry, ...exchanges.value.slice(0, mostExchanges)]);
      };
      const route = url`/devices/${device.key}/send`;
      const body = { ...sent, service: sent.service.trim(), object: sent.object.trim() };
      setRequest(sent);
      try {
        const change = await api<'Change'>('POST', route, body);
        if (change.stage === 'done') log({ reply: change.reply });
        else
          previewChange({
            title: 'This request is a write',
            route,
            body,
            preview: change,
            onDone: ({ reply }) => log({ reply }),
          });
      } catch (error) {
        log({ failure: failureOf(error) });
      }
    });
  const field = (name: 'service' | 'object' | 'data'): { value: string; onChange: (text: string) => void } => ({
    value: request[name],
    onChange: (text) => setRequest({ ...request, [name]: text }),
  });
  return (
    <div class="column">
      <form class="request" onSubmit={onSubmit(() => send(request))}>
        <div class="inline">
          <Field label="Service, by name or code" list="services" isRequired {...field('service')} />
          <Field
            label="Class/instance/attribute"
            placeholder="or symbol:NAME, epath:HEX"
            isRequired
            {...field('object')}
          />
          <Field label="Data, in hex" placeholder="low byte first" {...field('data')} />
          <Check
            label="Connected"
            isOn={request.connected}
            onChange={(connected) => setRequest({ ...request, connected })}
          />
          <button class="primary">Send</button>
        </div>
        <datalist id="services">
          {services.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
        <div class="buttons">
          <span class="muted">Read:</span>
          {examples.map(([label, service, object]) => (
            <button key={label} type="button" onClick={() => send({ ...request, service, object, data: '' })}>
              {label}
            </button>
          ))}
          {action.isBusy && <span class="spinner" />}
        </div>
      </form>
      {own.length === 0 ? (
        <Empty icon="adapter" title="No request yet">
          <p>
            A request that only reads is sent at once. Any other is shown first, and goes into the audit trail.
          </p>
        </Empty>
      ) : (
        <div class="sheet" role="log">
          {own.map((each) => (
            <ExchangeView key={each.number} exchange={each} onReuse={() => setRequest(each.request)} />
          ))}
        </div>
      )}
    </div>
  );
}
