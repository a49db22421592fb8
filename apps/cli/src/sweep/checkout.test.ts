import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readCheckout } from './checkout';

test("a tree is clean but for shopbench's own folders, and no fault of git is ours", async () => {
  const top = mkdtempSync(join(tmpdir(), 'shopbench test '));
  onTestFinished(() => (vi.unstubAllEnvs(), rmSync(top, { recursive: true })));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
  const git = (...args) => String(execFileSync('git', [...identity, ...args], { cwd: top })).trim();
  const write = (path, text = '') => {
    mkdirSync(dirname(join(top, path)), { recursive: true });
    writeFileSync(join(top, path), text);
  };
  const read = (name = 'a.yaml') => readCheckout(join(top, 'study', name));
  write('study/a.yaml');
  write('.gitignore', 'ignored.yaml');
  expect(await read()).toBeUndefined();
  git('init', '-q');
  expect(await read()).toBeUndefined();
  git('add', '.');
  git('commit', '-qm', 'first');
  const commit = git('rev-parse', 'HEAD');

  vi.stubEnv('SHOPBENCH_HOME', join(top, 'home'));
  write('study/ignored.yaml');
  for (const path of ['home/x', 'study/.shopbench/x']) write(path);
  for (const name of ['report.json', 'index.html', 'figures/a.svg']) write(`any where/${name}`);
  expect(await read()).toEqual({ commit, isClean: true });
  expect(await read('ignored.yaml')).toEqual({ commit, isClean: false });
  write('solver.py');
  expect(await read()).toEqual({ commit, isClean: false });

  write('.git/index', 'damaged');
  expect(await read()).toEqual({ commit });
  vi.stubEnv('PATH', top);
  expect(await read()).toBeUndefined();
});
