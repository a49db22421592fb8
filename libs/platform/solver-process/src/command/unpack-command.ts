import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { describeChangedFile } from '@shopbench/catalog';
import type { CommandProgram } from '@shopbench/sweep';
import { placeLargeFiles } from '../large-files/place-large-files';
import { SolverFault } from '../solver-fault';

/** Lays out a command's files in an empty folder, and says where to start it. */
export async function unpackCommand(folder: string, program: CommandProgram): Promise<string> {
  checkPinnedFiles(program);
  const cwd = join(folder, 'work');
  await mkdir(cwd);
  for (const { path, base64, executable } of program.files) {
    const file = resolve(cwd, path);
    if (!file.startsWith(cwd + sep))
      throw new SolverFault(`has a file outside its folder: ${path}`);
    const isFolder = path.endsWith('/');
    await mkdir(isFolder ? file : dirname(file), { recursive: true });
    if (isFolder) continue;
    await writeFile(file, Buffer.from(base64, 'base64'), { mode: executable ? 0o700 : 0o600 });
  }
  await placeLargeFiles(cwd, program);
  return cwd;
}

export function checkPinnedFiles({ pinned }: CommandProgram): void {
  const change = describeChangedFile(pinned);
  if (change) throw new SolverFault(change);
}
