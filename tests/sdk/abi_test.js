import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { inSource, Workbench } from '../support/program.js';
import { breakingChanges, frozenHeaders } from './abi.js';
import { succeed } from './tools.js';

/** The breaking changes of the frozen headers after some edits, each a file, a pattern and its replacement. */
function verdictOn(t, ...edits) {
  const { folder } = new Workbench(t);
  cpSync(frozenHeaders, folder, { recursive: true });
  for (const [name, from, to] of edits) {
    const before = readFileSync(join(folder, 'dtm', name), 'utf8');
    assert.notEqual(before.replace(from, to), before);
    writeFileSync(join(folder, 'dtm', name), before.replace(from, to));
  }
  return breakingChanges(folder);
}

const appended = ['parameters.h', 'dtm_operation store;', '$& dtm_operation later;'];

test("today's headers keep ABI 1", () => assert.equal(breakingChanges(inSource('dtm-api/include')), ''));

test('appended members, new structs and new macros pass', (t) => {
  const toHost = ['abi.h', 'get_interface)(const dtm_host* host, dtm_text id);', '$& uint32_t later;'];
  const added = ['trace.h', '#define DTM_TRACE ', '#define DTM_NEW 1\nstruct dtm_new { int a; };\n$&'];
  assert.equal(verdictOn(t, appended, toHost, added), '');
});

test('each breaking change fails', (t) => {
  const rows = [
    [/dtm_parameters/, ['parameters.h', 'dtm_operation read;', 'dtm_operation early; $&']],
    [/dtm_parameters/, ['parameters.h', 'dtm_operation store;', '']],
    [
      /dtm_parameters/,
      appended,
      ['parameters.h', /operation read;([^]*)operation write;/, 'operation write;$1operation read;'],
    ],
    [/dtm_request/, ['channel.h', 'uint32_t wait_ms', 'uint64_t wait_ms']],
    [/wake/, ['abi.h', 'uint32_t delay_ms', 'uint32_t delay_ms, int more']],
    [/dtm_bytes/, ['abi.h', '} dtm_bytes;', 'int later; $&']],
    [/DTM_BUSY/, ['abi.h', 'DTM_BUSY 11U', 'DTM_BUSY 15U']],
    [/DTM_CHANNEL/, ['channel.h', 'dtm.channel/1', 'dtm.channel/2']],
  ];
  for (const [named, ...edits] of rows) assert.match(verdictOn(t, ...edits), named, String(edits));
});

for (const isolation of ['none', 'process']) {
  test(`a DTM built against the frozen headers serves its device, with isolation ${isolation}`, async (t) => {
    const workbench = new Workbench(t);
    const library = join(workbench.folder, 'frozen.so');
    const source = inSource('tests/sdk/abi-1/thermostat.c');
    succeed('gcc', ['-shared', '-fPIC', '-fvisibility=hidden', '-I', frozenHeaders, source, '-o', library]);
    workbench.json('dtm', 'add', library, '--isolation', isolation);
    await workbench.simulate(readFileSync(inSource('dtm-api/examples/thermostat/plant.json'), 'utf8'));
    workbench.json('param', 'set', '127.40.0.2', 'Setpoint=-7.5', '--yes');
    const { dtm, parameters } = workbench.json('param', 'list', '127.40.0.2');
    assert.deepEqual([dtm, ...parameters.map(({ value }) => value)], ['frozen', -7.5, -2.5]);
  });
}
