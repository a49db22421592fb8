import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';
import { built } from './built-entries';

export const BIN = built('cli.js');

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'shopbench test '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Runs the real bin in `cwd`, untouched by the caller's own SHOPBENCH_ settings. */
export function shopbench(cwd, args, { env = {}, ...options } = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('SHOPBENCH_'));
  return execa(process.execPath, [BIN, ...args], {
    cwd,
    // Warming up would run a test's algorithm more often than the test counts on.
    // The mirror keeps a test that names a downloaded suite off the network.
    env: {
      ...Object.fromEntries(inherited),
      SHOPBENCH_WARM_UP: '0',
      SHOPBENCH_MIRROR: cwd,
      ...env,
    },
    extendEnv: false,
    reject: false,
    ...options,
  });
}

/** A sweep on one slot, for tests that read little of its report: the other formats take seconds. */
export const BRIEF_RUN = ['run', '--slots', '1', '--format', 'html'];
