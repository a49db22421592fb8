import { expect, test } from 'vitest';
import { eventually } from './support/database';
import { gatedAlgorithm, submit } from './support/experiments';
import { processTree, stillAlive } from './support/processes';
import { startProxy } from './support/proxy';
import { startCluster, startNode } from './support/services';
import { closedPort } from './support/sshd';

test('a node gives up on a coordinator that is absent or silent, and only on such a one', async () => {
  // Under this lease the regular heartbeats are hours apart.
  const { cluster, address } = await startCluster({ lease: '1d' });
  const link = await startProxy(address);
  const gated = gatedAlgorithm();
  await submit(cluster, gated.settings);
  const busy = startNode(link.address, 'busy', ['--give-up-after', '2s']);
  await eventually(gated.started).toBe(1);

  const lonely = startNode(`127.0.0.1:${await closedPort()}`, 'lonely', ['--give-up-after', '2s']);
  expect((await lonely.child).exitCode).toBe(1);
  expect(lonely.logs('giving up on the coordinator')).toMatchObject([{ unstoredRuns: 0 }]);
  expect(busy.logs('stopping')).toEqual([]);

  const processes = processTree(busy.child.pid);
  link.cut();
  expect(await busy.logged('giving up on the coordinator')).toMatchObject({ unstoredRuns: 1 });
  // As it leaves, it still hands back what it can.
  link.heal();
  expect((await busy.child).exitCode).toBe(1);
  await eventually(() => stillAlive(processes)).toEqual([]);
  expect((await cluster.status('trial')).experiments).toMatchObject([{ pending: 1, running: 0 }]);
});
