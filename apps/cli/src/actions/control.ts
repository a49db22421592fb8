import { plainText, type ConnectionFlags } from '@shopbench/command-line';
import { counted } from '@shopbench/text';
import type { Cluster, ExperimentAction } from '@shopbench/sweep';
import { withCluster, withStore } from '../cluster';
import { howToGoOn } from '../sweep/progress-advice';

export async function control(
  action: ExperimentAction,
  name: string,
  flags: ConnectionFlags,
): Promise<void> {
  const conclude = async (cluster: Cluster, count: number) => {
    const runs = counted(count, 'run');
    const effect = {
      pause: `Paused ${name} with ${runs} to go.`,
      resume: `Resumed ${name} with ${runs} to go.`,
      cancel: `Cancelled ${runs} of ${name}.`,
      retry: `Queued ${runs} of ${name} again.`,
    };
    console.log(effect[action]);
    const [status] = (await cluster.status(name)).experiments;
    if (status.state !== 'running' || status.waiting.length === 0) return;
    console.error(
      plainText([...status.waiting, ...howToGoOn(status, !flags.coordinator)].join(' ')),
    );
  };
  await (action === 'retry' && !flags.coordinator
    ? withStore({ create: false }, async (store) => {
        const { retryInPacks } = await import('../pack/retry-in-packs');
        await conclude(store, await retryInPacks(store, name));
      })
    : withCluster(flags, async (cluster) =>
        conclude(cluster, await cluster.control(name, action)),
      ));
}
