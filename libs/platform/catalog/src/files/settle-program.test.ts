import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { requirementOf } from '@shopbench/sweep';
import { afterEach, expect, it, vi } from 'vitest';
import { folderWith } from '../../test/folder';
import { loadAlgorithm } from '../load-algorithm';
import { resolveAlgorithm } from '../resolve-algorithm';
import { describeChangedFile } from './pinned-files';
import { programSettler } from './settle-program';

const FILES = {
  'sweep/a.ini': 'a',
  'sweep/a.jar': 'jar',
  'sweep/Main.class': 'main',
  'sweep/classes/B.class': 'b',
  'sweep/models/20.pt': 'weights',
  'sweep/data/x': 'x',
  'sweep/data/.hidden/y': 'y',
  'sweep/data/.git/HEAD': 'head',
  'sweep/data/.x.swp': 'swap',
  'sweep/env/pyvenv.cfg': '',
  'sweep/env/bin/python': '#!copy',
  'away/run.sh': '#!/bin/sh',
  'away/b.ini': 'b',
  'away/lib/C.class': 'c',
  'away/jdk/bin/java': '#!java',
};

afterEach(() => vi.unstubAllEnvs());

/** `@` in an argument or a value stands for the folder that holds `sweep` and `away`. */
async function settle(root, { command, files = [], params = {} }, sweep = 'sweep') {
  const place = (text) => text.replaceAll('@', root);
  const folder = join(root, sweep);
  const reference = { command: command.map(place), files: files.map(place) };
  const notices = [];
  const values = Object.entries(params).map(([name, value]) => [name, [value].flat().map(place)]);
  const settler = programSettler(await resolveAlgorithm(reference, folder), folder, (notice) =>
    notices.push(notice),
  );
  const settled = await settler(new Map(values), 'makespan');
  const { files: carried, pinned = [] } = settled.program;
  const paths = [...carried, ...pinned].map(({ path }) => path.replace(root, '@'));
  return { ...settled, paths, notices };
}

it.each([
  [{ command: ['cat', '{f}'], params: { f: 'a.ini' } }, ['a.ini']],
  [{ command: ['cat', '{f}'], params: { f: '@/away/b.ini' } }, ['@/away/b.ini']],
  [
    { command: ['cat', '--in={f}'], params: { f: ['./a.ini', '@/away/b.ini'] } },
    ['a.ini', '@/away/b.ini'],
  ],
  [{ command: ['cat', '{f}'], params: { f: '--in=@/away/b.ini' } }, ['@/away/b.ini']],
  [{ command: ['cat', '@/away/{f}.ini'], params: { f: 'b' } }, ['@/away/b.ini']],
  [{ command: ['cat', 'models/{size}.pt'] }, ['models/20.pt']],
  [{ command: ['cat', '@/sweep/models/{size}.pt'] }, ['@/sweep/models/20.pt']],
  [{ command: ['@/away/run.sh'] }, ['@/away/run.sh']],
  [{ command: ['sh', '@/away/run.sh'] }, ['@/away/run.sh']],
  [{ command: ['../away/run.sh'] }, ['outside-0/run.sh']],
  [{ command: ['./link'] }, ['@/sweep/link']],
  [{ command: ['run.sh'] }, ['run.sh']],
  [{ command: ['sh', '-c', 'A=1 "@/away/run.sh" < a.ini'] }, ['a.ini', '@/away/run.sh']],
  [
    { command: ['sh', '-c', 'cd "@/away" && cat b.ini'] },
    ['@/away/lib/C.class', '@/away/run.sh', '@/away/b.ini'],
  ],
  [{ command: ['java', '-cp', './classes', '-Dmy.in=a.ini'] }, ['classes/B.class', 'a.ini']],
  [{ command: ['java', '-cp', './a.jar:./classes/*'] }, ['a.jar', 'classes/B.class']],
  [{ command: ['java', '-cp', '@/away/lib:classes'] }, ['classes/B.class', '@/away/lib/C.class']],
  [{ command: ['java', '-cp', '.'] }, ['Main.class', 'a.jar', 'classes/B.class']],
  [{ command: ['cat'], files: ['data/'] }, ['data/.hidden/y', 'data/x']],
  [{ command: ['cat'], files: ['@/away/lib'] }, ['@/away/lib/C.class']],
])('gives %j another hash while one of %j is edited', async (entry, paths) => {
  const root = folderWith(FILES);
  symlinkSync(join(root, 'away/run.sh'), join(root, 'sweep/link'));
  vi.stubEnv('PATH', `${join(root, 'away')}:${process.env.PATH}`);
  const before = await settle(root, entry);
  expect(before).toMatchObject({ paths, notices: [] });
  const rewrite = (ending) => {
    for (const [path, text] of Object.entries(FILES))
      writeFileSync(join(root, path), text + ending);
  };
  rewrite('\n');
  expect((await settle(root, entry)).programHash).not.toBe(before.programHash);
  rewrite('');
  expect((await settle(root, entry)).programHash).toBe(before.programHash);
});

it.each([
  { command: ['/bin/sh', '/usr/bin/env', '/dev/null', '/usr/lib', process.execPath] },
  { command: ['@/away/jdk/bin/java', '{seed}', '.'] },
  { command: ['{python}'], params: { python: '@/sweep/env/bin/python' } },
  { command: ['cat', '{mode}'], params: { mode: 'greedy' } },
  { command: ['@/away/run.sh'], files: ['!@/away'] },
  { command: ['java', '-cp', '.', './classes'], files: ['classes'] },
  { command: ['cat', 'a.ini'], files: ['models', 'a.ini'] },
])('leaves %j the hash that it had in earlier versions', async (entry) => {
  const { programHash, legacy, notices } = await settle(folderWith(FILES), entry);
  expect([programHash, notices]).toEqual([legacy.programHash, []]);
});

it('knows the hash under which version 0.2.0 stored a command', async () => {
  const folder = folderWith({ 'data/o.txt': '1 0 2 3\n', 'data/.hidden': '2 0 1 3\n' });
  const command = ['sh', '-c', 'cat data/.h* || cat data/o.*'];
  const reference = { command, files: ['data/'], prints: 'permutation-from-0' };
  const settler = programSettler(await resolveAlgorithm(reference, folder), folder, () => {});
  const { legacy, programHash } = await settler(new Map(), 'makespan');
  expect(legacy.programHash).toBe(
    '18f39533fb1354ac64b2b533ce5adfe1a2ca15ecf0fa0c862cd03b1407c2397c',
  );
  expect(programHash).not.toBe(legacy.programHash);
});

it.each([
  [
    { command: ['cat', '--log-file', '{f}'], params: { f: '@/away/b.ini' } },
    /b.ini is taken for an output/,
  ],
  [{ command: ['cat', '{outDir}'], params: { outDir: '@/away' } }, /away is taken for an output/],
  [{ command: ['sh', '-c', 'echo >> "@/away/b.ini"'] }, /b.ini is taken for an output/],
  [{ command: ['python3', '-c', 'open("@/away/b.ini", "a")'] }, /b.ini is taken for an output/],
  [{ command: ['cat', '@/away/{seed}.txt'] }, /txt is taken for an output/],
  [{ command: ['cat', '@/sweep'] }, /sweep holds the experiment/],
  [{ command: ['cat', '/only/on/nodes'] }, /nodes is not on this machine/],
  [{ command: ['cat', '{f}'], params: { f: './typo.ini' } }, /there is no .*typo.ini/],
])('says that it does not follow %j', async (entry, notice) => {
  expect(await settle(folderWith(FILES), entry)).toMatchObject({
    paths: [],
    notices: [expect.stringMatching(notice)],
  });
});

it('says that a pinned folder is an input, in case the command writes there', async () => {
  const { paths, notices } = await settle(folderWith(FILES), { command: ['x', '@/away/lib'] });
  expect(paths).toEqual(['@/away/lib/C.class']);
  expect(notices).toEqual([expect.stringMatching(/lib is taken for an input.*list '!.*lib'/)]);
});

it('sends an output folder empty, and only to nodes that can make it', async () => {
  const { paths, program } = await settle(folderWith(FILES), { command: ['x', '--out=./data'] });
  expect([paths, requirementOf(program)]).toEqual([['data/'], 'pinned-command']);
});

it.each([
  [{ command: ['java', '-cp', './a.jar:./clases'] }, /names .\/clases, but there is no file/],
  [{ command: ['java', '-cp', '../away/lib'] }, /..\/away\/lib cannot travel.*Write \/.*away\/lib/],
  [{ command: ['cat', '{f}'], params: { f: '../away/b.ini' } }, /b.ini cannot travel/],
  [{ command: ['{python}'], params: { python: 'env/bin/python' } }, /python cannot travel/],
  [{ command: ['cat', './models'] }, /20.pt is over 2 GB/],
])('refuses %j', async (entry, reason) => {
  const root = folderWith(FILES);
  truncateSync(join(root, 'sweep/models/20.pt'), 2 ** 31 + 1);
  await expect(settle(root, entry)).rejects.toThrow(reason);
});

it("starts a virtual environment's copy of Python where it lies", async () => {
  const root = folderWith(FILES);
  const { program, paths } = await settle(root, { command: ['env/bin/python'] });
  expect([program.argv, paths]).toEqual([[join(root, 'sweep/env/bin/python')], []]);
});

it('packs a folder below one with a backslash in its name, and ends a circle of links', async () => {
  const root = folderWith({ 'rate\\=0/data/x': 'x' });
  mkdirSync(join(root, 'rate\\=0/data/sub'));
  symlinkSync('..', join(root, 'rate\\=0/data/sub/up'));
  const { paths } = await settle(root, { command: ['cat'], files: ['data'] }, 'rate\\=0');
  expect(paths).toEqual(['data/x']);
});

it("pins a file that a module's parameter names, and fails a search once it has changed", async () => {
  const folder = folderWith({
    'weights.json': '[1]',
    'mine.js': `export default { name: 'mine', problem: 'job-shop', search() {} };`,
  });
  const file = join(folder, 'weights.json');
  const settler = programSettler(await resolveAlgorithm({ use: './mine.js' }, folder), folder);
  const { program } = await settler(new Map([['weights', [file]]]), 'makespan');
  expect(requirementOf(program)).toBe('pinned-module');
  const algorithm = await loadAlgorithm(program);
  algorithm.search();
  expect(describeChangedFile(program.pinned)).toBeUndefined();
  writeFileSync(file, '[1, 2]');
  expect(() => algorithm.search()).toThrow(/weights.json .* other content/);
  await expect(loadAlgorithm(program)).rejects.toThrow(/other content/);
});
