// The OpenAPI document: core.yaml, with the paths and components of the other files here. Run, it prints itself.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';

const read = (name) => parse(readFileSync(new URL(name, import.meta.url), 'utf8'), { maxAliasCount: -1 });

export const openapi = read('core.yaml');

for (const name of readdirSync(new URL('.', import.meta.url)).sort()) {
  if (!name.endsWith('.yaml') || name === 'core.yaml') continue;
  const { paths, components = {} } = read(name);
  Object.assign(openapi.paths, paths);
  for (const [kind, members] of Object.entries(components)) Object.assign(openapi.components[kind], members);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(JSON.stringify(openapi));
