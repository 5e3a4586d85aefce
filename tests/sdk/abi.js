// Compares the ABI of a folder of headers with the frozen one. Run, it prints the baseline of the frozen headers.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inSource } from '../support/program.js';
import { succeed } from './tools.js';

export const frozenHeaders = inSource('tests/sdk/abi-1/include');
const baseline = inSource('tests/sdk/abi-1/baseline.xml');

/** The ABI has one symbol, and most of it is reached through `void*`. So a probe exports a pointer to each struct. */
function probeSource(include) {
  const headers = readdirSync(join(include, 'dtm'))
    .filter((name) => name.endsWith('.h'))
    .sort();
  const text = headers.map((name) => readFileSync(join(include, 'dtm', name), 'utf8')).join('');
  return [
    ...headers.map((name) => `#include "dtm/${name}"`),
    ...[...text.matchAll(/struct (dtm_\w+) \{/g)].map(([, name]) => `struct ${name}* probe_${name};`),
    'dtm_entry probe_entry;',
    'const dtm_library* fieldframe_dtm_entry(uint32_t version) { return 0; }\n',
  ].join('\n');
}

function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'fieldframe-abi-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function describeAbi(include) {
  return inScratchFolder((cwd) => {
    writeFileSync(join(cwd, 'probe.c'), probeSource(include));
    succeed('gcc', ['-g', '-shared', '-fPIC', '-I', include, 'probe.c', '-o', 'probe.so'], { cwd });
    const options = [
      '--no-corpus-path',
      '--no-comp-dir-path',
      '--no-show-locs',
      '--no-architecture',
      '--no-elf-needed',
    ];
    return succeed('abidw', [...options, 'probe.so'], { cwd });
  });
}

const structPattern = /<class-decl name='(\w+)' size-in-bits='(\d+)'([^]*?)<\/class-decl>/g;

/**
 * Cuts each struct that starts with its size back to the baseline's. abidiff's own suppression of appended
 * members would hide any other change to the same struct too.
 */
function withoutAppendedMembers(abi, frozen) {
  const growing = [...frozen.matchAll(structPattern)].filter(([, , , body]) => body.includes("'struct_size'"));
  const sizes = new Map(growing.map(([, name, size]) => [name, Number(size)]));
  return abi.replace(structPattern, (whole, name, size, body) => {
    const limit = sizes.get(name);
    if (limit === undefined || Number(size) <= limit) return whole;
    const kept = body.replace(
      /<data-member [^>]*layout-offset-in-bits='(\d+)'[^]*?<\/data-member>/g,
      (member, offset) => (Number(offset) < limit ? member : ''),
    );
    return `<class-decl name='${name}' size-in-bits='${limit}'${kept}</class-decl>`;
  });
}

/** Status codes, flags and interface ids are macros, which abidiff cannot see. */
function macrosOf(include) {
  const text = succeed('gcc', ['-dM', '-E', '-I', include, '-x', 'c', '-'], { input: probeSource(include) });
  return text.split('\n').filter((line) => line.startsWith('#define DTM_'));
}

/** What in these headers would break a DTM that was built for ABI 1, as text. It is empty if nothing would. */
export function breakingChanges(include) {
  const macros = macrosOf(include);
  const lost = macrosOf(frozenHeaders).filter((line) => !macros.includes(line));
  const report = inScratchFolder((cwd) => {
    writeFileSync(
      join(cwd, 'now.xml'),
      withoutAppendedMembers(describeAbi(include), readFileSync(baseline, 'utf8')),
    );
    // What abidiff calls harmless includes two members of one type that have changed places.
    const options = ['--no-default-suppression', '--no-added-syms', '--harmless'];
    const ended = spawnSync('abidiff', [...options, baseline, 'now.xml'], { cwd, encoding: 'utf8' });
    return ended.status === 0 ? '' : `abidiff: ${ended.error ?? ended.stdout + ended.stderr}`;
  });
  return report + lost.map((line) => `Changed or gone: ${line}\n`).join('');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) process.stdout.write(describeAbi(frozenHeaders));
