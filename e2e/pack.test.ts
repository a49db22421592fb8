import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { collectPack, formatLine, packExperiment, PackFolder } from '@shopbench/pack';
import { execa } from 'execa';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { BIN, scratchFolder, shopbench } from './support/cli';
import { countByStatus, eventually, expectEachStoredOnce, freshStore } from './support/database';
import { gatedAlgorithm, submit, writeExperiment, writeModule } from './support/experiments';
import { killTree, processTree } from './support/processes';

const linesOf = (file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
const resultFiles = (folder) =>
  globSync('results/**/*.jsonl', { cwd: folder, absolute: true }).sort();
const typesIn = (folder) =>
  resultFiles(folder)
    .flatMap(linesOf)
    .map(({ type }) => type);
const countResults = (folder) => typesIn(folder).filter((type) => type === 'result').length;

/** Changes lines, and gives them the checksum that fits. */
function rewrite(file, change) {
  writeFileSync(
    file,
    linesOf(file)
      .map(({ sum, ...entry }, i) => formatLine(change(entry, i)))
      .join(''),
  );
}

function work(folder, ...flags) {
  const args = ['work', folder, '--shard', '0', '--slots', '1', ...flags];
  return shopbench(scratchFolder(), args, { env: { HOME: '/nonexistent' } });
}

async function packed(settings, shards = 1) {
  const { store, sql, url } = await freshStore();
  const folder = join(scratchFolder(), 'packed');
  await submit(store, settings);
  const terms = { experiment: 'trial', folder, shards, version: 'test' };
  const pack = (more = {}) => packExperiment(store, { ...terms, ...more });
  const cli = (...args) =>
    shopbench(scratchFolder(), args, { env: { SHOPBENCH_DATABASE_URL: url } });
  return {
    store,
    sql,
    folder,
    pack,
    cli,
    packing: await pack(),
    collect: () => collectPack(store, folder),
  };
}

test("a user's command goes through pack, work and collect, with its files, log and host", async () => {
  const { url, sql, store } = await freshStore();
  const cwd = scratchFolder();
  const cli = (...args) => shopbench(cwd, args, { env: { SHOPBENCH_DATABASE_URL: url } });
  writeFileSync(join(cwd, 'model.bin'), '');
  truncateSync(join(cwd, 'model.bin'), 33 * 2 ** 20);
  const line = JSON.stringify({ sequence: [...Array(50).keys()], metrics: { nodes: 7 } });
  writeFileSync(join(cwd, 'solve.sh'), `wc -c < "$1" >&2; echo '${line}'`);
  const algorithms = ['neh', { command: ['sh', './solve.sh', './model.bin'] }];
  const file = writeExperiment(cwd, { algorithms, seeds: 2, budget: { ms: 5000 } });

  expect((await cli('pack', file, '--shards', '2', '--out', 'first')).stdout).toContain(
    'shopbench work first --shard I --allow command',
  );
  const [status] = (await store.status()).experiments;
  expect(status).toMatchObject({ pending: 4, packed: [{ runs: 4 }] });
  expect(status.waiting).toEqual([expect.stringMatching(/^4 runs packed in .*first since/)]);

  const folder = join(cwd, 'moved');
  renameSync(join(cwd, 'first'), folder);
  expect(await work(folder)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('add --allow command'),
  });
  const flags = ['--allow', 'command', '--name', 'far away', '--file-cache', cwd];
  expect(await work(folder, ...flags)).toMatchObject({ exitCode: 0 });
  await store.rename('trial', 'renamed');
  expect(JSON.parse((await cli('collect', 'moved', '--json')).stdout)).toMatchObject({
    experiment: 'renamed',
    results: { stored: 2, damaged: 0 },
    runs: { total: 4, done: 2, left: 2 },
    shards: [{ runs: 0 }, { runs: 2, slotMs: 10_000, longestMs: 5000 }],
  });
  expect((await store.status()).experiments[0].packed).toMatchObject([
    { runs: 2, folder: expect.stringMatching(/moved$/) },
  ]);
  const { runId, finishedAt } = linesOf(resultFiles(folder)[0]).find(({ log }) => log);
  const [run] = await sql`
    select n.name, r.attempts, r.metrics, r.finished_at from runs r join nodes n on n.id = r.node_id
    where r.id = ${runId}`;
  expect(run).toEqual({
    name: 'far away',
    attempts: 1,
    metrics: { nodes: 7 },
    finished_at: new Date(finishedAt),
  });
  expect(await store.log(runId)).toContain(String(33 * 2 ** 20));

  const other = await freshStore();
  expect(await collectPack(other.store, folder)).toMatchObject({
    isAdopted: true,
    results: { stored: 2 },
  });
  expect((await other.store.status()).experiments).toMatchObject([
    { state: 'paused', done: 2, pending: 2 },
  ]);
  expect(await cli('collect', 'moved', '--coordinator', '127.0.0.1:1')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('SHOPBENCH_DATABASE_URL'),
  });
});

test('shards are even, keep an instance and seed together, and leave out what jobs hold', async () => {
  const settings = {
    instances: ['ruiz/50_10_1', 'ruiz/50_30_1', 'ruiz/100_20_1'],
    algorithms: ['neh', { command: ['true'], threads: 3 }],
    seeds: 8,
    budget: { ms: 'n*m' },
  };
  const { folder, packing, pack } = await packed(settings, 4);
  expect(packing.shards.map(({ slotMs }) => slotMs)).toEqual(Array(4).fill(32_000));
  const { layout } = await PackFolder.open(folder);
  const groups = [0, 1, 2, 3].flatMap((index) => [
    ...new Set(
      linesOf(layout.shard(index)).map(({ order: { task } }) => task.instanceHash + task.seed),
    ),
  ]);
  expect(groups).toHaveLength(24);

  const runIds = new Set([linesOf(layout.shard(0))[0].runId]);
  const leaveOut = { runIds, shards: [{ folder, index: 1 }] };
  const rest = await pack({ folder: scratchFolder(), leaveOut });
  expect(rest.runs).toBe(48 - 1 - packing.shards[1].runs);
  await expect(pack({ leaveOut })).rejects.toThrow('jobs still hold shards');
  await expect(pack({ folder: join(folder, 'instances') })).rejects.toThrow('holds no pack');

  expect((await work(folder, '--allow', 'command')).stderr).toContain('runs with 3 threads');
  rewrite(layout.shard(0), (run) => ({ ...run, requirement: 'neh@999' }));
  expect((await work(folder)).stderr).toContain('needs revision 999 of neh');
  truncateSync(layout.shard(0), 100);
  expect(await work(folder)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('is damaged'),
  });
  expect(existsSync(join(folder, 'results'))).toBe(false);
});

test('kill -9, a torn line, SIGTERM to all and two starts at once lose and double nothing', async () => {
  const gated = gatedAlgorithm();
  const { folder, sql, collect } = await packed({ ...gated.settings, seeds: 6 });
  const start = () => work(folder, '--allow', 'module');

  gated.open(2);
  const killed = start();
  await eventually(() => [gated.started(), countResults(folder)]).toEqual([3, 2]);
  expect((await collect()).results).toMatchObject({ stored: 2 });
  killTree(killed.pid);
  await killed;
  const [file] = resultFiles(folder);
  appendFileSync(file, '{"sum":"0123');

  const signalled = start();
  await eventually(gated.started).toBe(4);
  for (const pid of processTree(signalled.pid)) process.kill(pid, 'SIGTERM');
  expect(await signalled).toMatchObject({ exitCode: 3 });
  expect(await collect()).toMatchObject({
    results: { stored: 0, known: 2, torn: 1, damaged: 0 },
    runs: { done: 2, left: 4, failed: 0 },
  });

  const twins = [start(), start()];
  await eventually(gated.started).toBe(6);
  gated.open();
  expect(await Promise.all(twins)).toMatchObject([{ exitCode: 0 }, { exitCode: 0 }]);
  const [one, other] = await Promise.all([collect(), collect()]);
  expect(one.results.stored + other.results.stored).toBe(4);
  await expectEachStoredOnce(sql, 6);
  const started = gated.started();
  expect(await start()).toMatchObject({ exitCode: 0 });
  expect(gated.started()).toBe(started);
});

test('a full disk stops work; damaged and false results are made again; old editions are history', async () => {
  const { folder, store, sql, collect, pack } = await packed({ seeds: 8 });
  const args = [
    process.execPath,
    BIN,
    'work',
    folder,
    '--shard',
    '0',
    '--slots',
    '1',
    '--warm-up',
    '0',
  ];
  const full = await execa('sh', ['-c', 'ulimit -f 6; exec "$@"', 'sh', ...args], {
    reject: false,
  });
  expect(full).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('cannot be written: it is over the limit'),
  });
  const written = countResults(folder);
  expect(written).toBeGreaterThan(2);

  const [file] = resultFiles(folder);
  rewrite(file, (entry, i) =>
    i === 1 ? { ...entry, outcome: { ...entry.outcome, value: 1 } } : entry,
  );
  const lines = readFileSync(file, 'utf8').split('\n');
  writeFileSync(file, lines.with(2, lines[2].replace('"late":false', '"late":true')).join('\n'));
  const { results, faults } = await collect();
  expect(results).toMatchObject({ stored: written - 2, rejected: 1, damaged: 1 });
  expect(faults.map(({ line }) => line).sort()).toEqual([2, 3]);

  expect((await work(folder)).stdout).toBe(
    `Shard 0: 8 done (${10 - written} new), 0 failed, 0 left.`,
  );
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  await submit(store, { seeds: [8, 9] });
  const repacked = await pack();
  expect(repacked).toMatchObject({
    runs: 1,
    collected: { results: { stored: 10 - written }, runs: { retired: 7 } },
  });
  expect(await countByStatus(sql)).toEqual({ done: 8, pending: 1 });
  expect(resultFiles(folder)).toHaveLength(2);
  expect(readdirSync(join(folder, 'shards'))).toHaveLength(1);

  await store.delete('trial');
  await submit(store, { seeds: [8] });
  expect((await collectPack(store, copy)).results).toMatchObject({ stored: 1, foreign: 8 });
});

test('a run fails after three attempts, and retry lets work make it again', async () => {
  const code = scratchFolder();
  const mended = join(code, 'mended');
  const use = writeModule(
    code,
    'frail',
    `if (!fs.existsSync(${JSON.stringify(mended)})) throw new Error('no licence');`,
  );
  const { folder, sql, cli, collect } = await packed({ algorithms: [{ use }] });
  const start = () => work(folder, '--allow', 'module');
  expect(await start()).toMatchObject({ exitCode: 1 });
  await collect();
  expect((await collect()).runs).toMatchObject({ failed: 1, left: 0 });
  expect(await sql`select attempts, failures, error from runs`).toEqual([
    { attempts: 3, failures: 3, error: expect.stringContaining('no licence') },
  ]);

  writeFileSync(mended, '');
  expect(await start()).toMatchObject({ exitCode: 1 });
  expect((await cli('retry', 'trial')).stdout).toBe('Queued 1 run of trial again.');
  expect(await start()).toMatchObject({ exitCode: 0 });
  await collect();
  expect(await sql`select status, attempts from runs`).toEqual([{ status: 'done', attempts: 4 }]);
});

test('under a wall time, short runs go ahead of one that cannot end', async () => {
  const { folder, collect } = await packed({ budget: { ms: 't', t: [100, 3_600_000] } });
  expect(await work(folder, '--wall-time', '10m')).toMatchObject({
    exitCode: 3,
    stderr: expect.stringContaining('1 run can never end'),
  });
  expect((await collect()).shards).toMatchObject([{ runs: 1, longestMs: 3_600_000 }]);
});

test('under a wall time, a step budget is tried and handed back', async () => {
  const { folder } = await packed({ algorithms: ['gvns'], budget: { steps: 1e14 } });
  // A busy machine may use up a short wall time before the run starts.
  for (let seconds = 1.5; !typesIn(folder).includes('unfinished'); seconds *= 2) {
    expect(seconds).toBeLessThan(60);
    expect(await work(folder, '--wall-time', `${seconds}s`)).toMatchObject({ exitCode: 3 });
  }
  expect(new Set(typesIn(folder))).toEqual(new Set(['start', 'unfinished']));
});
