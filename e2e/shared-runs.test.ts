import { join } from 'node:path';
import { findBuiltIn } from '@shopbench/catalog';
import { collectPack, packExperiment } from '@shopbench/pack';
import { buildReport } from '@shopbench/report';
import { runSearch } from '@shopbench/search';
import { submitExperiment } from '@shopbench/sweep';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { scratchFolder, shopbench } from './support/cli';
import { eventually, freshStore, openTestStore } from './support/database';
import { submission, submit, writeModule } from './support/experiments';
import { scriptedNode } from './support/scripted-node';
import { startCluster, startNode } from './support/services';

// One coordinator serves all. Each test has its own experiment.
let cluster, dispatch, sql, url, address;
const cleanups = [];
beforeAll(async () => {
  ({ cluster, dispatch, sql, url, address } = await startCluster({}, (end) => cleanups.push(end)));
});
afterAll(async () => {
  for (const cleanup of cleanups.reverse()) await cleanup();
});

const TWINS = ['ig-ris', { use: 'ig-ris', label: 'twin' }];
const cutAt = (...steps) => ({ steps, shorter: 'from-longest' });
const runsOf = async (name) => (await cluster.results(name)).runs;
const statusesOf = async (name) => (await runsOf(name)).map(({ status }) => status);
const queued = async (name) => {
  const rows = await sql`
    select budget_steps::int as steps from runs r join experiments e on e.id = r.experiment_id
    where e.name = ${name} and status = 'pending' and leader_id is null order by 1`;
  return rows.map(({ steps }) => steps);
};

async function solveWithCuts({ task, shorter }) {
  const instance = await dispatch.instance(task.instanceHash);
  return runSearch(findBuiltIn('ig-ris'), { ...task, instance, shorter });
}

test('one execution gives every budget and label its run, marked in SQL, reports and archives', async () => {
  const settings = { name: 'once', algorithms: TWINS, budget: cutAt(10, 300, 900) };
  expect(await cluster.forecast((await submission(settings)).grid)).toMatchObject({
    left: 6,
    copied: { runs: 3 },
    cut: { runs: 2 },
  });
  await submit(cluster, settings);
  expect(await queued('once')).toEqual([900]);
  const node = scriptedNode(dispatch, { experiment: 'once' });
  let assignment = await node.claim();
  const outcome = await solveWithCuts(assignment);
  const lie = { ...outcome, cuts: [{ ...outcome.cuts[0], steps: 301 }] };
  expect((await node.deliver(assignment, { outcome: lie })).rejection).toMatch('after the budget');
  assignment = await node.claim();
  for (let i = 0; i < 2; i++) expect(await node.deliver(assignment, { outcome })).toEqual({});

  const runs = await runsOf('once');
  for (const { runId } of runs) {
    const { task, outcome: stored } = await cluster.run(runId);
    const { value, schedule, steps, late, iterations } = await solveWithCuts({ task });
    expect(stored).toMatchObject({ value, schedule, steps, late });
    expect(stored.iterations).toBe(iterations);
  }
  for (const run of runs) {
    const first = runs.find(({ budget }) => budget === run.budget);
    expect(run.execution).toBe(first.execution);
    expect(run.origin?.runId).toBe(run === first ? undefined : first.runId);
    expect(run.cutFrom).toBe(run.budgetSteps < 900 ? assignment.lease.runId : undefined);
  }
  const [{ ms }] = await sql`
    select sum(cpu_ms) as ms from (select distinct on (execution) * from run_results
      where experiment = 'once' and cut_from is null) once`;
  expect(ms).toBe(outcome.cpuMs);

  const report = await buildReport(cluster, 'once');
  expect(report.origins).toEqual([]);
  const done = report.comparisons.flatMap(({ algorithms }) => algorithms.map((a) => a.runs.done));
  expect(done).toEqual([1, 1, 1, 1, 1, 1]);
  for (const text of [report.notes, report.method].map((part) => JSON.stringify(part))) {
    expect(text).toMatch(/3 results of twin repeat others.*4 results were taken from a longer run/);
  }

  const file = join(scratchFolder(), 'once.jsonl.gz');
  await (await openTestStore(url)).exportArchive('once', file, 'test');
  const { store } = await freshStore();
  await store.importArchive(file);
  expect((await store.results('once')).runs).toEqual(runs);
});

test('followers fail, retry, cancel and resume with their leader, and outlive it', async () => {
  const settings = { name: 'fate', algorithms: TWINS, budget: cutAt(100, 200, 300, 400) };
  await submit(cluster, settings);
  const node = scriptedNode(dispatch, { experiment: 'fate' });
  for (let i = 0; i < 3; i++) await node.fail();
  const [status] = (await cluster.status('fate')).experiments;
  expect(status).toMatchObject({ failed: 8, failures: [{ reason: 'boom', runs: 8 }] });
  expect(await cluster.control('fate', 'retry')).toBe(8);
  expect(await queued('fate')).toEqual([400]);
  expect(await cluster.control('fate', 'cancel')).toBe(8);
  await cluster.control('fate', 'resume');
  expect(await queued('fate')).toEqual([400]);

  await submit(cluster, { ...settings, budget: { steps: [100, 200, 300] } });
  expect(await queued('fate')).toEqual([100, 200, 300]);
  await submit(cluster, { ...settings, budget: cutAt(100, 200, 300) });
  // Like a node of version 0.2.0, this one returns no cuts.
  await node.work(1);
  expect(await queued('fate')).toEqual([200]);
  const assignment = await node.claim();
  await node.deliver(assignment, { outcome: await solveWithCuts(assignment) });
  expect(await statusesOf('fate')).toEqual(Array(6).fill('done'));
});

test('a finished run serves a later twin at once, and a shorter budget only if it ended within it', async () => {
  const settings = { name: 'later', algorithms: ['neh', 'ig-ris'], budget: { steps: 900 } };
  await submit(cluster, settings);
  await scriptedNode(dispatch, { experiment: 'later' }).work(2);
  await submit(cluster, { ...settings, algorithms: ['neh', ...TWINS], budget: cutAt(500, 900) });
  const runs = await runsOf('later');
  expect(
    runs.map((run) => [run.algorithm, run.budgetSteps, run.status, Boolean(run.cutFrom)]),
  ).toEqual([
    ['neh', 900, 'done', false],
    ['ig-ris', 900, 'done', false],
    ['twin', 900, 'done', false],
    ['neh', 500, 'done', true],
    ['ig-ris', 500, 'pending', false],
    ['twin', 500, 'pending', false],
  ]);
  expect(await queued('later')).toEqual([500]);
});

test('a real node cuts timed runs that replay, and a module that spoils its cuts is run for each', async () => {
  const spoiler = writeModule(
    scratchFolder(),
    'spoiler',
    `const own = new NoIdleKernel(instance, objective);
    const order = Array.from({ length: instance.jobs }, (_, job) => job);
    let latest;
    const keeper = { value: Infinity, offer(value, decode) {
      if (value < best.value) latest = decode();
      best.offer(value, () => latest);
    } };
    for (let step = 0; step < 3; step++) {
      own.load(order);
      own.offerTo(keeper);
      if (!budget.proceed()) return;
      order.push(order.shift());
    }
    return;`,
  );
  await submit(cluster, {
    name: 'real',
    algorithms: ['gvns'],
    budget: { ms: [2, 40], shorter: 'from-longest' },
  });
  await submit(cluster, { name: 'spoilt', algorithms: [{ use: spoiler }], budget: cutAt(1, 9) });
  startNode(address, 'cutter');
  for (const name of ['real', 'spoilt'])
    await eventually(() => statusesOf(name)).toEqual(['done', 'done']);
  const [long, short] = await runsOf('real');
  expect(short).toMatchObject({ cutFrom: long.runId, attempts: 0 });
  const { task, instance, outcome } = await cluster.run(short.runId);
  const limit = { steps: outcome.steps };
  expect(runSearch(findBuiltIn('gvns'), { ...task, instance, limit }).schedule).toEqual(
    outcome.schedule,
  );
  expect((await runsOf('spoilt')).map(({ attempts }) => attempts)).toEqual([1, 1]);
});

test('a pack holds only the leaders, and its results serve their followers even after a cancel', async () => {
  const { store } = await freshStore();
  await submit(store, { name: 'packed', algorithms: TWINS, seeds: 2, budget: cutAt(10, 900) });
  const folder = join(scratchFolder(), 'pack');
  const terms = { experiment: 'packed', folder, shards: 1, version: 'test' };
  expect(await packExperiment(store, terms)).toMatchObject({ runs: 2 });
  expect(
    await shopbench(scratchFolder(), ['work', folder, '--shard', '0', '--slots', '1']),
  ).toMatchObject({ exitCode: 0 });
  await store.control('packed', 'cancel');
  // The second database lacks the experiment.
  for (const each of [store, (await freshStore()).store]) {
    expect((await collectPack(each, folder)).results).toMatchObject({ stored: 2, rejected: 0 });
    const { runs } = await each.results('packed');
    expect(runs.map(({ steps }) => steps)).toEqual([900, 900, 900, 900, 10, 10, 10, 10]);
    expect(runs.filter(({ cutFrom }) => cutFrom)).toHaveLength(4);
  }
});

test('a dry run says what is saved, and an old coordinator is not given the key', async () => {
  const file = join(import.meta.dirname, '../experiments/thesis.yaml');
  const { stdout } = await shopbench(scratchFolder(), ['run', file, '--dry-run']);
  expect(stdout).toMatch(
    /601\.\d CPU hours.*\n.*1,?250 runs \(85\.9 CPU.*\n.*would save 5,?000 runs \(171\.9 CPU/,
  );
  const old = { knowsExtensions: async () => false };
  await expect(submitExperiment(old, await submission({ budget: cutAt(1, 2) }))).rejects.toThrow(
    'too old',
  );
});
