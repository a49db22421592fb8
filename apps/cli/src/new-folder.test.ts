import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { fillNewFolder } from './new-folder';

test('a path that leads out, or that is taken, leaves nothing written', async () => {
  const base = mkdtempSync(join(tmpdir(), 'shopbench-test-'));
  onTestFinished(() => rmSync(base, { recursive: true }));
  for (const [path, cause] of [
    ['../stray', 'leads out'],
    ['a/../../stray', 'leads out'],
    [join(base, 'stray'), 'leads out'],
    ['a/b', 'a file is in the way'],
    ['a/b/c', 'a file is in the way'],
  ]) {
    const files = ['a/b', path].map((path) => ({ path, content: 'x' }));
    await expect(fillNewFolder(join(base, 'out'), files)).rejects.toThrow(cause);
    expect(readdirSync(base)).toEqual([]);
  }
});
