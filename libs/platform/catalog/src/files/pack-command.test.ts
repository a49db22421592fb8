import { createHash } from 'node:crypto';
import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { hashProgram, isExtendedProgram } from '@shopbench/sweep';
import { expect, it } from 'vitest';
import { folderWith } from '../../test/folder';
import { resolveAlgorithm } from '../resolve-algorithm';
import { packCommand } from './pack-command';

const FILES = { 'solver.py': 'print(1)', 'bin/run': '#!/bin/sh', 'tuned.ini': 'a=1' };

it('packs the files that a command names, the same wherever they lie', async () => {
  const pack = (folder) =>
    packCommand(
      ['python3', join(folder, 'solver.py'), '--config=tuned.ini', './bin/run', '{seed}'],
      [],
      folder,
    );
  const program = await pack(folderWith(FILES));
  expect(program).toEqual({
    kind: 'command',
    name: 'solver',
    argv: ['python3', './solver.py', '--config=tuned.ini', './bin/run', '{seed}'],
    files: [
      { path: 'solver.py', base64: btoa('print(1)'), executable: false },
      { path: 'tuned.ini', base64: btoa('a=1'), executable: false },
      { path: 'bin/run', base64: btoa('#!/bin/sh'), executable: true },
    ],
  });
  expect(await pack(folderWith(FILES))).toEqual(program);
});

it('brings a file from above the folder along, and leaves an interpreter where it is', async () => {
  const folder = join(folderWith({ ...FILES, 'sweep/x': '' }), 'sweep');
  symlinkSync(process.execPath, join(folder, 'node'));
  const { argv, files } = await packCommand(['./node', process.execPath, '../bin/run'], [], folder);
  expect(argv).toEqual([join(folder, 'node'), process.execPath, './outside-0/run']);
  expect(files.map(({ path }) => path)).toEqual(['outside-0/run']);
});

it('packs further folders without their caches', async () => {
  const folder = folderWith({ 'lib/b.py': '', 'lib/a.py': '', 'lib/__pycache__/a.pyc': '' });
  const { files } = await packCommand(['python3', '-m', 'lib.a'], ['lib'], folder);
  expect(files.map(({ path }) => path)).toEqual(['lib/a.py', 'lib/b.py']);
});

it('refers by hash to the files that no longer fit, and keeps those that do', async () => {
  const folder = folderWith({ a: '', b: '#!b', c: 'cc' });
  truncateSync(join(folder, 'a'), 2 ** 25 - 2);
  const { files, largeFiles } = await packCommand(['cat', 'a', 'b', 'c'], [], folder);
  const sha256 = createHash('sha256').update('#!b').digest('hex');
  expect(files.map(({ path }) => path)).toEqual(['a', 'c']);
  expect(largeFiles).toMatchObject([{ path: 'b', sha256, size: 3, executable: true }]);
});

it('gives a large file to no old version, and one hash wherever it lies', async () => {
  const pack = () => {
    const folder = folderWith({ a: '' });
    truncateSync(join(folder, 'a'), 2 ** 25 + 1);
    return resolveAlgorithm({ command: ['cat', 'a'] }, folder);
  };
  const { program, legacyProgram } = await pack();
  expect([isExtendedProgram(program), legacyProgram]).toEqual([true, undefined]);
  expect(hashProgram((await pack()).program)).toBe(hashProgram(program));
});

it('leaves a file of over 2 GB in place if its path is absolute', async () => {
  const folder = folderWith({ huge: '' });
  const huge = join(folder, 'huge');
  truncateSync(huge, 2 ** 31 + 1);
  const program = await packCommand(['cat', huge], [huge], folder);
  expect(program).toEqual({ kind: 'command', name: 'cat', argv: ['cat', huge], files: [] });
});

it.each([
  [[], [], /needs a program/],
  [['python3 solver.py'], [], /No shell/],
  [['./missing'], [], /there is no file/],
  [['python3', 'sovler.py'], [], /there is no file/],
  [['./solver.py'], [], /not executable/],
  [['python3'], ['lib'], /no file or folder/],
  [['python3'], ['..'], /must lie within/],
  [['solver', 'huge'], [], /huge is over 2 GB.*absolute path/],
])('refuses %j with the files %j', async (command, further, reason) => {
  const folder = folderWith({ ...FILES, huge: '' });
  truncateSync(join(folder, 'huge'), 2 ** 31 + 1);
  await expect(packCommand(command, further, folder)).rejects.toThrow(reason);
});
