// Runs the real program, with a home of its own for each test.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const inSource = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const program = process.env.FIELDFRAME_PROGRAM ?? inSource('build/bin/fieldframe');

/** Polls for up to a minute, and gives the first result that is true. */
export async function until(condition) {
  for (const end = Date.now() + 60_000; Date.now() < end; await sleep(25)) {
    const result = await condition();
    if (result) return result;
  }
  throw new Error(`This never came true: ${condition}`);
}

export class Workbench {
  folder = mkdtempSync(join(tmpdir(), 'fieldframe-test-'));
  home = join(this.folder, 'home');
  #options = {
    cwd: this.folder,
    env: { ...process.env, FIELDFRAME_HOME: this.home },
    encoding: 'utf8',
    maxBuffer: Infinity,
  };
  #running = [];

  /** All is stopped and removed when `test` ends. */
  constructor(test) {
    test?.after(() => this.close());
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), typeof content === 'string' ? content : JSON.stringify(content));
    return join(this.folder, name);
  }

  run(...words) {
    return spawnSync(program, words, this.#options);
  }

  /** Fails unless the command succeeds. */
  json(...words) {
    const ended = this.run(...words, '--json');
    assert.equal(ended.status, 0, ended.stderr);
    return JSON.parse(ended.stdout);
  }

  /** Gives a command that runs until Ctrl-C, once it has printed `ready`. */
  async start(words, ready) {
    const child = spawn(program, words, this.#options);
    const ended = once(child, 'close');
    const running = { pid: child.pid, out: '', err: '' };
    child.stdout.on('data', (text) => (running.out += text));
    child.stderr.on('data', (text) => (running.err += text));
    let stopped;
    running.stop = () => {
      stopped ??= child.kill('SIGINT');
      return ended.then(([code]) => assert.equal(code, 0, running.err));
    };
    this.#running.push(running);
    await until(() => ready.test(running.out) || child.exitCode !== null);
    assert.match(running.out, ready, running.err);
    return running;
  }

  /** Its `stop` gives the load that the simulator counted, by device. */
  async simulate(plant) {
    const running = await this.start(['sim', '--json', this.write('plant.json', plant)], /listening/);
    const stop = async () => {
      await running.stop();
      const { load } = JSON.parse(running.out.trim().split('\n').at(-1));
      return Object.fromEntries(load.map((each) => [each.device, each]));
    };
    return { stop };
  }

  /** A sanitizer's finding shows here, as an exit code. */
  async close() {
    const ends = await Promise.allSettled(this.#running.map((each) => each.stop()));
    rmSync(this.folder, { recursive: true });
    for (const end of ends) assert.equal(end.status, 'fulfilled', end.reason);
  }
}
