import { createInterface } from 'node:readline';
import type { ConnectionFlags } from '@shopbench/command-line';
import { counted, InputError } from '@shopbench/text';
import { withCluster, withStore } from '../cluster';

export async function deleteExperiment(
  name: string,
  flags: ConnectionFlags & { yes?: boolean },
): Promise<void> {
  if (!flags.yes) {
    // The database is not held open while the user thinks.
    const { experiments } = await withCluster(flags, (cluster) => cluster.status(name));
    const runs = counted(experiments[0].done, 'finished run');
    const answer = await ask(
      `Delete ${name} for good, with its ${runs} and all its history? [y/N] `,
    );
    if (answer === undefined)
      throw new InputError('nothing was deleted. To delete without being asked, add --yes.');
    if (!/^y(es)?$/i.test(answer.trim())) {
      console.error('Nothing was deleted.');
      process.exitCode = 1;
      return;
    }
  }
  const runs = await (flags.coordinator
    ? withCluster(flags, (cluster) => cluster.delete(name))
    : withStore({ create: false }, async (store) =>
        (await import('../slurm/reach-jobs')).deleteWithJobs(store, name),
      ));
  console.log(`Deleted ${name} with ${counted(runs, 'run')}.`);
}

/** A script has nobody to ask, and its input may stay open for ever. */
async function ask(question: string): Promise<string | undefined> {
  if (!process.stdin.isTTY) return undefined;
  process.stderr.write(question);
  const lines = createInterface({ input: process.stdin });
  const { value = '' } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  return value;
}
