import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, shopbench } from './support/cli';

test('init writes an experiment that run takes by default', async () => {
  const folder = scratchFolder();
  expect(await shopbench(folder, ['run'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('let "shopbench init" write one'),
  });
  expect(await shopbench(folder, ['init'])).toMatchObject({ exitCode: 0 });
  const { exitCode, stdout } = await shopbench(folder, ['run', '--dry-run']);
  expect([exitCode, stdout]).toEqual([0, expect.stringContaining('50 runs')]);
});

test('init names the experiment after its file, and points editors to the schema', async () => {
  const folder = scratchFolder();
  await shopbench(folder, ['init', 'studies/my study.yaml']);
  const text = readFileSync(join(folder, 'studies/my study.yaml'), 'utf8');
  expect(text).toContain('name: "my study"');
  const schema = join(folder, 'studies', decodeURI(/\$schema=(.*)/.exec(text)[1]));
  expect(JSON.parse(readFileSync(schema, 'utf8')).required).toEqual(['instances']);
});

test('init never overwrites', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'experiment.yaml'), 'mine');
  const { exitCode, stderr } = await shopbench(folder, ['init']);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('exists already')]);
  expect(readFileSync(join(folder, 'experiment.yaml'), 'utf8')).toBe('mine');
});

test('init --python writes the module that nodes supply, and never overwrites', async () => {
  const folder = scratchFolder();
  const init = async (...args) => (await shopbench(folder, ['init', '--python', ...args])).exitCode;
  expect([await init(), await init(), await init('other.py')]).toEqual([0, 2, 2]);
  expect(readFileSync(join(folder, 'shopbench.py'), 'utf8')).toContain('def serve(');
});
