import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

/** Gives what the command printed, and fails unless it succeeds. */
export function succeed(command, words, options) {
  const ended = spawnSync(command, words, { encoding: 'utf8', maxBuffer: Infinity, ...options });
  assert.equal(ended.status, 0, `${command} ${words.join(' ')}\n${ended.error ?? ended.stdout + ended.stderr}`);
  return ended.stdout;
}
