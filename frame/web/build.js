// Bundles the page, and writes it with the OpenAPI file as the C++ source that the argument names.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { openapi } from '../server/openapi/whole.js';

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const read = (name) => readFileSync(beside(name), 'utf8');

const { outputFiles } = buildSync({
  entryPoints: [
    { in: beside('main.tsx'), out: 'app' },
    { in: beside('styles/all.css'), out: 'app' },
  ],
  outdir: 'assets',
  write: false,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  banner: { js: `/* This includes Preact.\n${read('../../node_modules/preact/LICENSE')}*/` },
});

const files = [
  ...outputFiles.map((file) => [basename(file.path), file.text]),
  ['index.html', read('index.html')],
  ['icon.svg', read('icon.svg')],
  ['openapi.json', JSON.stringify(openapi, null, 1)],
];

writeFileSync(
  process.argv[2],
  `#include "frame/web/files.hpp"

std::string_view fieldframe::frame::web::built_file(std::string_view name) {
${files.map(([name, text]) => `    if (name == "${name}") return R"built(${text})built";`).join('\n')}
    return {};
}
`,
);
