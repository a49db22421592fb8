import { plainText, type ConnectionFlags } from '@shopbench/command-line';
import { counted } from '@shopbench/text';
import type { ExperimentAction, ExperimentStatus } from '@shopbench/sweep';
import { withCluster, withStore } from '../cluster';
import { howToGoOn } from '../sweep/progress-advice';

export async function control(
  action: ExperimentAction,
  name: string,
  flags: ConnectionFlags,
): Promise<void> {
  const conclude = (count: number, status: ExperimentStatus) => {
    const runs = counted(count, 'run');
    const effect = {
      pause: `Paused ${name} with ${runs} to go.`,
      resume: `Resumed ${name} with ${runs} to go.`,
      cancel: `Cancelled ${runs} of ${name}.`,
      retry: `Queued ${runs} of ${name} again.`,
    };
    console.log(effect[action]);
    if (status.state !== 'running' || status.waiting.length === 0) return;
    console.error(
      plainText([...status.waiting, ...howToGoOn(status, !flags.coordinator)].join(' ')),
    );
  };
  if (flags.coordinator) {
    return withCluster(flags, async (cluster) => {
      const count = await cluster.control(name, action);
      conclude(count, (await cluster.status(name)).experiments[0]);
    });
  }
  await withStore({ create: false }, async (store) => {
    const { controlWithJobs, withJobs } = await import('../slurm/reach-jobs');
    const count = await controlWithJobs(store, name, action);
    conclude(count, await withJobs(store, (await store.status(name)).experiments[0]));
  });
}
