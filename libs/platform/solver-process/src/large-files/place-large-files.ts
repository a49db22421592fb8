import { constants } from 'node:fs';
import { chmod, copyFile, link, mkdir, realpath, symlink } from 'node:fs/promises';
import { dirname, resolve, sep } from 'node:path';
import type { CommandProgram } from '@shopbench/sweep';
import { SolverFault } from '../solver-fault';

/** Gives a command its large files without copying them: by a reflink, a hard link or a symbolic one. */
export async function placeLargeFiles(cwd: string, program: CommandProgram): Promise<void> {
  for (const { path, executable, local } of program.largeFiles ?? []) {
    const file = resolve(cwd, path);
    if (!file.startsWith(cwd + sep))
      throw new SolverFault(`has a file outside its folder: ${path}`);
    if (!local) throw new SolverFault(`needs ${path}, which was not fetched.`);
    const { COPYFILE_EXCL, COPYFILE_FICLONE, COPYFILE_FICLONE_FORCE } = constants;
    try {
      await mkdir(dirname(file), { recursive: true });
      const source = await realpath(local.path);
      const copy = async (how: number) => {
        await copyFile(source, file, COPYFILE_EXCL | how);
        await chmod(file, executable ? 0o700 : 0o600);
      };
      await (local.mustCopy
        ? copy(COPYFILE_FICLONE)
        : copy(COPYFILE_FICLONE_FORCE)
            .catch(() => link(source, file))
            .catch(() => symlink(source, file)));
    } catch (error) {
      throw new SolverFault(`could not be given ${path}: ${(error as Error).message}`);
    }
  }
}
