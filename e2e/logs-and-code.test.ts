import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { submitExperiment } from '@shopbench/sweep';
import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { BRIEF_RUN, scratchFolder, shopbench } from './support/cli';
import { freshStore, onServer, openTestStore } from './support/database';
import { submission, writeExperiment, writeModule } from './support/experiments';
import { scriptedNode } from './support/scripted-node';
import { startCluster } from './support/services';

const SOLVER = String.raw`#!/bin/sh
printf 'seed %s \0\377\033[2J\n' "$1" >&2
[ "$1" = 1 ] || { echo "error: $$ cannot open $2"; exit 3; }
cksum < "$2"
echo '${JSON.stringify({ sequence: [...Array(50).keys()] })}'
`;

test('a sweep leaves its logs, commit and code, and groups its failures', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'bin'));
  writeFileSync(join(folder, 'bin/solve.sh'), SOLVER, { mode: 0o755 });
  writeModule(folder, 'talker', `console.log('hello');`);
  const command = ['./bin/solve.sh', '{seed}', '{instance}'];
  const algorithms = ['neh', './talker.js', { command, label: 'mine' }];
  writeExperiment(folder, { algorithms, seeds: 3, budget: { ms: 200 } });
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.org'];
  const git = (...args) => execaSync('git', [...identity, ...args], { cwd: folder }).stdout;
  git('init');
  git('add', '.');
  git('commit', '-m', 'first');
  const commit = git('rev-parse', 'HEAD');

  const { sql, options } = await onServer();
  const cli = (...args) => shopbench(folder, args, options);
  const { stderr } = await cli(...BRIEF_RUN);
  const [, example] = /2 runs failed: [^]*`shopbench logs (\w+)`/.exec(stderr) ?? [];
  expect(example, stderr).toBeDefined();
  const report = readFileSync(join(folder, 'reports/trial/index.html'), 'utf8');
  for (const text of ['2 and 3', commit.slice(0, 12)]) expect(report).toContain(text);

  const rows = await sql`
    select run_id, log, git_commit, git_clean
    from run_results left join run_logs using (run_id) order by algorithm, seed`;
  expect(rows.map(({ log }) => log?.split('\n')[0])).toEqual([
    ...[1, 2, 3].map((seed) => `seed ${seed} \ufffd\ufffd\x1b[2J`),
    ...[undefined, undefined, undefined, 'hello', 'hello', 'hello'],
  ]);
  for (const row of rows) expect(row).toMatchObject({ git_commit: commit, git_clean: true });

  const [logs, code, bundle, refusal] = await Promise.all([
    cli('logs', example.slice(0, 8)),
    cli('code', rows[0].run_id, '--out', 'command'),
    cli('code', rows[8].run_id, '--out', 'module'),
    cli('code', rows[0].run_id, '--out', 'bin'),
  ]);
  expect(logs.stdout).toMatch(/^seed [23] ..\\x1b\[2J\nerror: \d+ cannot open .*txt$/);
  expect(code.exitCode, code.stderr).toBe(0);
  const read = (path) => readFileSync(join(folder, path), 'utf8');
  expect(read('command/bin/solve.sh')).toBe(SOLVER);
  expect(statSync(join(folder, 'command/bin/solve.sh')).mode & 0o100).toBe(0o100);
  const input = read('command/shopbench-run/instance.txt');
  expect(rows[0].log).toContain(execaSync('cksum', { input }).stdout);
  expect(JSON.parse(read('command/shopbench-run/run.json'))).toMatchObject({
    seed: 1,
    program: { argv: command },
  });
  expect(bundle.stdout).toContain('the sources are not stored');
  expect(read('module/algorithm.cjs')).toContain('console.log("hello")');
  expect(refusal).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('not empty') });

  const store = await openTestStore(options.env.SHOPBENCH_DATABASE_URL);
  const archive = join(folder, 'trial.jsonl.gz');
  await store.exportArchive('trial', archive, '0');
  const target = await freshStore();
  await target.store.importArchive(archive);
  expect(
    await target.sql`
    select run_id, log, git_commit, git_clean
    from run_results left join run_logs using (run_id) order by algorithm, seed`,
  ).toEqual(rows);
  expect((await target.store.status()).experiments[0].failures).toMatchObject([{ runs: 2 }]);
});

test('a run keeps the log of its latest attempt, and the commit under which it ended', async () => {
  const { sql, cluster, dispatch } = await startCluster();
  const node = scriptedNode(dispatch);
  async function submitAt(commit, settings = {}) {
    const loaded = await submission({ seeds: 3, ...settings });
    loaded.grid.checkout = { commit, isClean: true };
    return submitExperiment(cluster, loaded);
  }
  async function finish(log) {
    const assignment = await node.claim();
    await node.deliver(assignment, { outcome: await node.solve(assignment), log });
  }
  const stateOf = async (experiment) =>
    (
      await sql`select status, git_commit, log from run_results left join run_logs using (run_id)
        where experiment = ${experiment} order by finished_at, seed`
    ).map((row) => Object.values(row));

  await submitAt('a', { seeds: 1 });
  const failing = await node.claim();
  await node.deliver(failing, { failure: 'boom', log: 'first try' });
  expect(await cluster.log(failing.lease.runId)).toBe('first try');
  await finish(undefined);
  expect(await cluster.log(failing.lease.runId)).toBeUndefined();

  const { gridHash } = await submitAt('b');
  await finish('second');
  expect(await submitAt('c')).toMatchObject({ added: 0, gridHash });
  const versions = () => sql`select xmin::text from runs order by id`;
  const before = await versions();
  await submitAt('c');
  expect(await versions()).toEqual(before);
  const trial = [
    ['done', 'a', null],
    ['done', 'b', 'second'],
    ['pending', 'c', null],
  ];
  expect(await stateOf('trial')).toEqual(trial);

  await submitAt('d', { name: 'copy', reuse: true });
  expect(await stateOf('copy')).toEqual(trial.with(2, ['pending', 'd', null]));
  for (const name of ['trial', 'copy']) await cluster.control(name, 'cancel');
  await submitAt('e', { name: 'quiet', reuse: true, logs: false });
  await finish('dropped');
  expect(await stateOf('quiet')).toEqual(['a', 'b', 'e'].map((commit) => ['done', commit, null]));
  await cluster.delete('trial');
  expect(await sql`select log from run_logs`).toEqual([{ log: 'second' }]);
});
