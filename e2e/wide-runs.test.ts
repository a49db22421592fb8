import { submitExperiment } from '@shopbench/sweep';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { eventually } from './support/database';
import { gatedAlgorithm, submission } from './support/experiments';
import { scriptedNode } from './support/scripted-node';
import { startCluster, startNode } from './support/services';

let sql, cluster, dispatch, address;
const cleanups = [];
beforeAll(async () => {
  const onEnd = (cleanup) => cleanups.unshift(cleanup);
  ({ sql, cluster, dispatch, address } = await startCluster({ lease: '4s' }, onEnd));
});
afterAll(async () => {
  for (const cleanup of cleanups) await cleanup();
});

/** `threads` has an entry for each algorithm. */
async function submitWide(settings, threads) {
  const wanted = await submission(settings);
  wanted.grid.algorithms.forEach((algorithm, i) => (algorithm.threads = threads[i]));
  await submitExperiment(cluster, wanted);
}

const statusOf = async (name) => (await cluster.status(name)).experiments[0];

test('a run goes only to a node with its slots, and status counts them', async () => {
  const settings = { name: 'mixed', algorithms: ['ils', 'neh'], seeds: 3, budget: { ms: 60_000 } };
  await submitWide(settings, [4, undefined]);
  const [narrow, wide] = [3, 6].map((slots) =>
    scriptedNode(dispatch, { experiment: 'mixed', name: `of ${slots}`, slots }),
  );
  const held = [await narrow.claim(), await narrow.claim()];
  expect(await statusOf('mixed')).toMatchObject({
    secondsLeft: undefined,
    waiting: [expect.stringMatching(/4 threads.*more than 3\. Start one with --slots 4/)],
  });
  held.push(await wide.claim({ maxThreads: 2 }), await wide.claim());
  expect(held.map(({ task }) => task.threads)).toEqual([undefined, undefined, undefined, 4]);

  await Promise.all([narrow.heartbeat(...held.slice(0, 2)), wide.heartbeat(...held.slice(2))]);
  const { nodes, experiments } = await cluster.status('mixed');
  expect(nodes.map(({ running }) => running)).toEqual([2, 5]);
  expect(experiments[0]).toMatchObject({ waiting: [], secondsLeft: expect.any(Number) });
  await cluster.control('mixed', 'cancel');
});

test('a wide node takes wide runs, although narrow nodes keep the queue full', async () => {
  await submitWide({ name: 'crowd', algorithms: ['ils', 'neh'], seeds: 40 }, [4, undefined]);
  const [narrow, wide] = [1, 4].map((slots) =>
    scriptedNode(dispatch, { experiment: 'crowd', slots }),
  );
  // The narrow node uses up what was queued at the submission, and queues its own.
  for (let run = 0; run < 10; run++) await narrow.claim();
  const taken = [await wide.claim(), await narrow.claim(), await wide.claim()];
  expect(taken.map(({ task }) => task.threads)).toEqual([4, undefined, 4]);
  await cluster.control('crowd', 'cancel');
});

test('a wide run waits for its slots, and moves to a node that has them free', async () => {
  const [narrow, wide] = [gatedAlgorithm(), gatedAlgorithm()];
  const wideRuns = () => sql`
    select r.status, n.name as node, r.attempts from runs r left join nodes n on n.id = r.node_id
    where r.threads = 2 order by seed`;
  await submitWide({ ...narrow.settings, name: 'narrow' }, []);
  startNode(address, 'busy', ['--slots', '2']);
  await eventually(narrow.started).toBe(1);
  await submitWide({ ...wide.settings, name: 'wide', seeds: 2 }, [2]);
  const waiting = { status: 'running', node: 'busy', attempts: 1 };
  await eventually(wideRuns).toEqual([waiting, { status: 'pending', node: null, attempts: 0 }]);

  wide.open();
  const idle = startNode(address, 'idle', ['--slots', '2']);
  await eventually(wideRuns).toEqual(Array(2).fill({ status: 'done', node: 'idle', attempts: 1 }));
  idle.child.kill('SIGTERM');
  await idle.child;

  await submitWide({ ...wide.settings, name: 'wide', seeds: 3 }, [2]);
  await eventually(async () => (await wideRuns())[2]).toEqual(waiting);
  const [{ claimedAt }] = await sql`
    select started_at as "claimedAt" from runs where threads = 2 and seed = 3`;
  const hasWaited = () => sql`select where now() > ${claimedAt}::timestamptz + interval '1.2 s'`;
  await eventually(hasWaited).toHaveLength(1);
  expect(wide.started()).toBe(2);
  narrow.open();
  await eventually(async () => (await wideRuns())[2]).toEqual({ ...waiting, status: 'done' });
  const [{ startedAt }] = await sql`
    select started_at as "startedAt" from runs where threads = 2 and seed = 3`;
  expect(startedAt - claimedAt).toBeGreaterThan(1000);
});
