import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { describeChangedFile, fillPlaceholders } from '@shopbench/catalog';
import { toStandardText } from '@shopbench/instances';
import type { CommandProgram, Task } from '@shopbench/sweep';
import type { Instance } from '@shopbench/shop';
import { placeLargeFiles } from '../large-files/place-large-files';
import { SolverFault } from '../solver-fault';

/** Lays out a run's files in an empty folder, and says how to start the command there. */
export async function unpackCommand(
  folder: string,
  program: CommandProgram,
  instance: Instance,
  { parameters, seed, objective }: Task,
  budgetMs: number,
): Promise<{ argv: string[]; cwd: string }> {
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
  const ownText = instance.userProblem?.text;
  const { text, extension } =
    ownText === undefined ? toStandardText(instance) : { text: ownText, extension: 'txt' };
  const instanceFile = join(folder, `instance.${extension}`);
  await writeFile(instanceFile, text);
  const argv = fillPlaceholders(program.argv, {
    ...parameters,
    instance: instanceFile,
    seed,
    // A formula may give a fraction, on which a program that reads an integer would choke.
    budgetMs: Math.max(1, Math.floor(budgetMs)),
    objective: objective.name,
  });
  return { argv, cwd };
}

export function checkPinnedFiles({ pinned }: CommandProgram): void {
  const change = describeChangedFile(pinned);
  if (change) throw new SolverFault(change);
}
