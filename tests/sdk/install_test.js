// Installs once, moves the tree, and from then on uses nothing else: as a vendor with no source tree does.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { succeed } from './tools.js';

const source = fileURLToPath(new URL('../..', import.meta.url));
const build = join(process.env.FIELDFRAME_PROGRAM ?? join(source, 'build/bin/fieldframe'), '../..');
const scratch = mkdtempSync(join(tmpdir(), 'fieldframe-install-'));
after(() => rmSync(scratch, { recursive: true }));

const prefix = join(scratch, 'moved here');
succeed('cmake', ['--install', build, '--prefix', join(scratch, 'installed')]);
renameSync(join(scratch, 'installed'), prefix);
const installed = (name) => join(prefix, name);

// The workbench reads this when it is loaded.
process.env.FIELDFRAME_PROGRAM = installed('bin/fieldframe');
process.env.PATH = `${installed('bin')}:${process.env.PATH}`;
const { Workbench } = await import('../support/program.js');

const served = {
  flowmeter(workbench) {
    const meter = '127.40.0.1';
    workbench.json('param', 'set', meter, 'Damping=4.5', '--yes');
    workbench.json('function', 'run', meter, 'calibrate', 'reference=30', '--yes');
    assert.deepEqual(
      workbench.json('param', 'list', meter).parameters.map(({ value }) => value),
      [40, 4.5, 0.75],
    );
    assert.match(
      workbench.run('diagnose', meter, '--json').stdout,
      /maintenance-required[^]*electrodes are coated/,
    );
  },
  thermostat(workbench) {
    workbench.json('param', 'set', '127.40.0.2', 'Setpoint=-7.5', '--yes');
    assert.deepEqual(
      workbench.json('param', 'list', '127.40.0.2').parameters.map(({ value }) => value),
      [-7.5, -2.5],
    );
  },
  stringbus(workbench) {
    const { devices, problems } = workbench.json('scan', '127.40.0.3');
    assert.deepEqual(
      devices.map(({ path }) => path),
      ['127.40.0.3', '127.40.0.3,3,4', '127.40.0.3,3,17'],
    );
    assert.deepEqual(problems, []);
    assert.equal(
      workbench.json('send', '127.40.0.3,3,17', '0x0E', '1', '1', '6', '--connected').data,
      '03000000',
    );
  },
};

describe('the examples', () => {
  const examples = installed('share/fieldframe/examples/dtms');
  test('each is tested here', () => assert.deepEqual(readdirSync(examples).sort(), Object.keys(served).sort()));

  for (const [c, cxx] of [
    ['gcc', 'g++'],
    ['clang-19', 'clang++-19'],
  ]) {
    for (const [name, check] of Object.entries(served)) {
      test(`${name} builds with ${c}, passes the check, and serves its devices`, async (t) => {
        const workbench = new Workbench(t);
        const flags = '-O0 -Wall -Wextra -Wpedantic -Werror';
        const options = {
          cwd: workbench.folder,
          env: { ...process.env, CC: c, CXX: cxx, CFLAGS: flags, CXXFLAGS: flags },
        };
        cpSync(join(examples, name), workbench.folder, { recursive: true });
        succeed('cmake', ['-B', 'build', '-G', 'Ninja', `-DCMAKE_PREFIX_PATH=${prefix}`], options);
        succeed('cmake', ['--build', 'build'], options);
        const checked = workbench.run('dtm', 'check', `build/${name}.so`);
        assert.equal(checked.status, 0, checked.stdout + checked.stderr);
        workbench.json('dtm', 'add', `build/${name}.so`);
        await workbench.simulate(readFileSync(join(examples, name, 'plant.json'), 'utf8'));
        check(workbench);
      });
    }
  }
});

test('docs/writing-a-dtm.md works as it is written', async (t) => {
  const workbench = new Workbench(t);
  const page = readFileSync(installed('share/doc/fieldframe/docs/writing-a-dtm.md'), 'utf8');
  for (const [, name, text] of page.matchAll(/^`([\w.]+)`:\n\n```\w+\n([^]*?)^```/gm))
    workbench.write(name, text);
  const env = { ...process.env, FIELDFRAME_HOME: workbench.home, CMAKE_GENERATOR: 'Ninja' };
  const commands = [...page.matchAll(/^```sh\n([^]*?)^```/gm)].flatMap(([, text]) => text.trim().split('\n'));
  let printed = '';
  for (const line of commands.filter((each) => !each.startsWith('sudo '))) {
    if (line.endsWith(' &')) await workbench.start([...line.split(' ').slice(1, -1), '--json'], /listening/);
    else printed += succeed('bash', ['-c', `${line} 2>&1`], { cwd: workbench.folder, env });
  }
  const shown = [...page.matchAll(/^```text\n([^]*?)^```/gm)].flatMap(([, text]) => text.trim().split('\n'));
  assert.ok(shown.length > 0);
  for (const line of shown) assert.ok(printed.includes(line), `${line}\nis not in\n${printed}`);
});

describe('the installed tree', () => {
  test('it loads its own DTMs, and scans the demo', (t) => {
    const workbench = new Workbench(t);
    const { dtms } = workbench.json('dtm', 'list');
    assert.equal(dtms.length, JSON.parse(readFileSync(join(source, 'plugins.json'), 'utf8')).plugins.length);
    for (const { loaded, library } of dtms) assert.ok(loaded && library.startsWith(prefix), library);
    assert.match(
      succeed('fieldframe', ['demo', '--scan-only'], {
        env: { ...process.env, FIELDFRAME_HOME: workbench.home },
      }),
      /Valve island/,
    );
    assert.match(
      readFileSync(installed('lib/systemd/system/fieldframe-watch@.service'), 'utf8'),
      /^ExecStart=fieldframe --read-only watch %S.* \$WATCH_OPTIONS$/m,
    );
  });

  test('the man page has the commands and their options, and nothing that roff warns of', () => {
    const words = ['-man', '-Tascii', '-ww', '-P-cbou', '-rLL=200n', installed('share/man/man1/fieldframe.1')];
    const text = succeed('bash', ['-c', 'groff "$@" 2>&1', '-', ...words]);
    assert.doesNotMatch(text, /warning:|error:/);
    assert.match(text, /function run PATH FUNCTION \[INPUT=VALUE\.\.\.]\n[^]*?--running\n/);
    assert.match(text, /--pace gentle\|normal\|fast/);
    assert.match(text, /--broadcast INTERFACE/);
  });

  const shells = {
    bash: [
      'bash-completion/completions/fieldframe.bash',
      'source "$1"; read -ra COMP_WORDS <<<"$2"; [[ $2 != *" " ]] || COMP_WORDS+=(""); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _fieldframe; printf "%s\\n" "${COMPREPLY[@]}"',
    ],
    zsh: [
      'zsh/vendor-completions/_fieldframe',
      'compdef() {}; _files() {}; compadd() { shift; print -l -- ${(M)@:#$words[-1]*} }; source "$1"; words=("${(@s: :)2}"); CURRENT=$#words; _fieldframe',
    ],
    fish: ['fish/vendor_completions.d/fieldframe.fish', 'source $argv[2]; complete -C $argv[3] | cut -f1'],
  };
  for (const [shell, [file, script]] of Object.entries(shells)) {
    test(`${shell} completes commands, options and choices`, (t) => {
      const { folder } = new Workbench(t);
      const options = { cwd: prefix, env: { ...process.env, HOME: folder } };
      const offers = (line) =>
        succeed(
          shell,
          [
            ...(shell === 'fish' ? ['--no-config'] : []),
            '-c',
            script,
            shell,
            installed(`share/${file}`),
            `fieldframe ${line}`,
          ],
          options,
        )
          .trim()
          .split('\n')
          .sort()
          .join(' ');
      assert.equal(offers('funct'), 'function');
      assert.equal(offers('--json function '), 'list run');
      assert.equal(offers('function run 127.0.0.1 --runn'), '--running');
      assert.equal(offers('function list 127.0.0.1 --runn'), '');
      assert.equal(offers('scan --read-o'), '--read-only');
      assert.equal(offers('scan --pace '), 'fast gentle normal');
    });
  }
});

test(
  'the Debian package has the same files, and depends on what they link',
  { skip: !existsSync('/var/lib/dpkg/status') },
  () => {
    succeed('cpack', ['--config', join(build, 'CPackConfig.cmake'), '-B', join(scratch, 'deb')], {
      cwd: scratch,
    });
    const file = join(
      scratch,
      'deb',
      readdirSync(join(scratch, 'deb')).find((name) => name.endsWith('.deb')),
    );
    succeed('dpkg-deb', ['--extract', file, join(scratch, 'unpacked')]);
    const filesIn = (cwd) => succeed('find', ['.'], { cwd }).split('\n').sort();
    assert.deepEqual(filesIn(join(scratch, 'unpacked/usr')), filesIn(prefix));
    const depends = succeed('dpkg-deb', ['--field', file, 'Depends']);
    for (const name of [
      'libc6',
      'libstdc++6',
      'libsqlite3-0',
      'libxml2',
      'libzip4',
      'libxlsxwriter4',
      'libre2-9',
    ])
      assert.ok(
        depends.split(', ').some((each) => each.split(' ')[0] === name),
        `${name} is not in ${depends}`,
      );
    assert.doesNotMatch(depends, /-dev/);
  },
);
