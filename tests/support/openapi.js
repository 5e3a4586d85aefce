// Holds the server to its OpenAPI file.
import assert from 'node:assert/strict';
import Ajv from 'ajv/dist/2020.js';
import { openapi } from '../../frame/server/openapi/whole.js';

export { openapi };

const resolve = (node) =>
  node.$ref
    ? node.$ref
        .split('/')
        .slice(1)
        .reduce((at, name) => at[name], openapi)
    : node;
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

/** Clients must bear with new fields, but the server may send none that the file lacks. */
function closed(node, isPart = false) {
  const schema = { ...resolve(node) };
  if (schema.properties) schema.properties = mapValues(schema.properties, (each) => closed(each));
  if (schema.items) schema.items = closed(schema.items);
  for (const parts of ['allOf', 'oneOf'])
    if (schema[parts]) schema[parts] = schema[parts].map((each) => closed(each, parts === 'allOf'));
  if (!isPart && (schema.properties || schema.allOf)) schema.unevaluatedProperties = false;
  return schema;
}

const ajv = new Ajv({ strict: false, validateFormats: false });
const validators = new Map();

function check(schema, document, what) {
  if (!validators.has(schema)) validators.set(schema, ajv.compile(closed(schema)));
  const validate = validators.get(schema);
  assert.ok(validate(document), `${what}: ${JSON.stringify(validate.errors)}`);
}

export const operations = Object.entries(openapi.paths).flatMap(([path, item]) =>
  Object.entries(item)
    .filter(([method]) => method !== 'parameters')
    .map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      path,
      pattern: new RegExp(`^${path.replace(/\{\w+\}/, '[^/]*')}$`),
    })),
);

/** Those that have been answered with 200. */
export const succeeded = new Set();

export function checkError(document) {
  check(openapi.components.responses.Error.content['application/json'].schema, document, 'An error');
}

export function checkExchange({ method, route, sent }, { status, type, body }) {
  if (status !== 200) return checkError(body);
  const operation = operations.find((each) => each.method === method && each.pattern.test(route.split('?')[0]));
  assert.ok(operation, `${method} ${route} is not in the OpenAPI file`);
  const content = resolve(operation.responses[200]).content[type];
  assert.ok(content, `${method} ${route} does not give ${type}`);
  if (type === 'application/json') check(content.schema, body, `The answer to ${method} ${route}`);
  const taken = operation.requestBody?.content['application/json'];
  if (taken && sent) check(taken.schema, sent, `The body of ${method} ${route}`);
  succeeded.add(operation);
}

export function checkEvent(name, data) {
  check(openapi.components.schemas.Events.properties[name], data, `The event ${name}`);
}
