import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa, execaSync } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { browserPath, launchBrowser } from './support/browser';
import { scratchFolder, shopbench } from './support/cli';
import { createDatabase } from './support/database';
import { startCoordinator } from './support/services';

const PATH = [process.env.SHOPBENCH_TEST_PYTHON, process.env.PATH].filter(Boolean).join(delimiter);
const works = (file, ...args) => !execaSync(file, args, { env: { PATH }, reject: false }).failed;
const hasPackage = (name) =>
  works('python3', '-c', `import importlib.util as u; assert u.find_spec("${name}")`);

/** A test that is skipped, aloud, without what it needs. Under `.ci/run` it fails instead. */
function testWith(need, isMet, name, body) {
  const isSkipped = !isMet && process.env.SHOPBENCH_TEST_EXAMPLES !== 'required';
  if (isSkipped) process.stderr.write(`No ${need} found: skipping "${name}".\n`);
  test.skipIf(isSkipped)(name, () => {
    expect(isMet, `${need} is missing`).toBe(true);
    return body();
  });
}

/** A copy of the examples, with a database of its own. */
async function openExamples() {
  const folder = scratchFolder();
  cpSync('experiments/own-algorithm', folder, { recursive: true });
  const { url } = await createDatabase();
  async function cli(...args) {
    const env = { SHOPBENCH_DATABASE_URL: url, PATH };
    const { exitCode, stdout, stderr } = await shopbench(folder, args, { env });
    expect(exitCode, `${stdout}\n${stderr}`).toBe(0);
    return stdout;
  }
  const sql = (query) => cli('sql', query, '--format', 'json');
  /** Runs the workers of a shipped experiment file, with these of its keys changed. */
  async function run(file, change) {
    const shipped = parse(readFileSync(join(folder, file), 'utf8'));
    const algorithms = shipped.algorithms.filter(({ worker }) => worker);
    writeFileSync(join(folder, file), stringify({ ...shipped, algorithms, seeds: 1, ...change }));
    await cli('run', file, '--slots', '2', '--format', 'html', '--out', 'report');
    return JSON.parse(
      await sql(`
        select *, (select jsonb_object_agg(name, value) from run_metrics m where m.run_id = r.run_id) as metrics
        from run_results r where in_report order by instance, algorithm`),
    );
  }
  return { folder, url, cli, sql, run };
}

testWith('OR-Tools', hasPackage('ortools'), 'CP-SAT proves optima by the wall clock', async () => {
  const { folder, cli, run } = await openExamples();
  // Machine 1 has 6 units of work in both shops, unless job 0 takes 5 + 3 on machine 0.
  writeFileSync(join(folder, 'plain.txt'), '2 2\n0 3 1 2\n1 4 0 1\n');
  writeFileSync(join(folder, 'choice.fjs'), '2 2 1.33\n2 2 1 5 2 2 1 1 3\n1 1 2 4\n');
  const budget = { ms: 60_000, clock: 'wall' };
  const flags = ['--budget', '60000', '--json', '--worker'];
  const [[row], flexible] = await Promise.all([
    run('cp-sat.yaml', { instances: ['plain.txt'], budget }),
    cli('solve', 'choice.fjs', ...flags, '--', 'python3', './cp_sat.py'),
  ]);
  expect(row).toMatchObject({ value: 6, proved_bound: 6, clock: 'wall', threads: 2 });
  expect(Object.keys(row.metrics).sort()).toEqual(['branches', 'conflicts', 'solutions']);
  expect(row.ignored_keys).toBeNull();
  expect(JSON.parse(flexible)).toMatchObject({ value: 6, lowerBound: 6 });
  const report = readFileSync(join(folder, 'report/index.html'), 'utf8');
  expect(report).toContain('wall time');
  expect(report).not.toContain('CPU budget');
});

testWith(
  'numpy with pandas',
  hasPackage('pandas'),
  'the policy gets its large file, keeps a log, replays, and is read into pandas',
  async () => {
    const { folder, cli, sql, run } = await openExamples();
    appendFileSync(join(folder, 'weights.txt'), `#${' '.repeat(33 * 2 ** 20)}\n`);
    const change = { instances: ['taillard/ta01'], budget: { ms: 60_000 } };
    const [greedy, sampled] = await run('policy.yaml', change);
    expect([greedy.metrics, sampled.metrics]).toEqual([{ samples: 1 }, { samples: 10 }]);
    expect(sampled.value).toBeLessThan(greedy.value);
    const [log, replay, runs] = await Promise.all([
      cli('logs', sampled.run_id),
      cli('replay', sampled.run_id, '--allow', 'command'),
      sql(`select '012345678901' as run_id, seed, late, steps, parameters, started_at, finished_at
           from run_results union all select '1234e5678901', 2, null, null, '{}', null, null`),
    ]);
    expect(log).toBe(`makespan ${sampled.value} after 10 samples`);
    expect(replay).toContain('The schedule is identical');

    writeFileSync(join(folder, 'runs.json'), runs);
    const [, code] = /```python\n(import json[^]*?)```/.exec(readFileSync('docs/sql.md', 'utf8'));
    const show = 'print(*runs.dtypes, runs.run_id[0], runs.run_id[2], parameters.samples.max())';
    const python = execa('python3', ['-c', code + show], { cwd: folder, env: { PATH } });
    expect((await python).stdout).toMatch(
      /^string Int64 boolean Int64 object (datetime64\[.s, UTC\] ){2}012345678901 1234e5678901 10/,
    );
  },
);

testWith('JDK', works('javac', '-version'), 'the Java worker takes run after run', async () => {
  const { run } = await openExamples();
  const rows = await run('java.yaml', { budget: { ms: 150 } });
  expect(rows.map(({ status }) => status)).toEqual(['done', 'done']);
  for (const { metrics, steps } of rows) {
    expect(steps).toBeGreaterThan(1);
    expect(metrics.moves).toBeGreaterThanOrEqual(steps);
  }
});

testWith(
  'Chromium with Python',
  Boolean(browserPath) && works('python3', '--version'),
  "a solver of a user's problem overruns the wall clock, and the dashboard names that clock",
  async () => {
    const { folder, url, run } = await openExamples();
    writeFileSync(join(folder, 'limit.txt'), 'three');
    writeFileSync(
      join(folder, 'picks.ts'),
      `import { choices, defineProblem } from 'shopbench';
      export default defineProblem({
        name: 'picks',
        read: () => ({ jobs: 2, machines: 1 }),
        solution: () => ({ pick: choices(2, 9) }),
        objectives: { cost: (data, { pick }) => pick[0] + pick[1] },
      });`,
    );
    const solver = `import shopbench, time
shopbench.serve(lambda run: (time.sleep(0.1), run.report({"pick": (len(run.text), run.parameters["add"])})))`;
    writeFileSync(join(folder, 'slow.py'), solver);
    const [row] = await run('cp-sat.yaml', {
      problem: './picks.ts',
      instances: ['limit.txt'],
      algorithms: [{ worker: ['python3', './slow.py'], params: { add: 2 } }],
      budget: { ms: 20, clock: 'wall' },
    });
    expect(row).toMatchObject({ value: 7, overran: true });

    const [{ dashboard }, browser] = await Promise.all([startCoordinator(url), launchBrowser()]);
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(150_000);
    await page.goto(dashboard);
    await page.getByText('1 run overran the time budget').waitFor();
    for (const name of ['own-cp-sat', 'Runs']) {
      await page.getByRole('link', { name, exact: true }).first().click();
    }
    await page.getByText(/Overran: [\d,]+ ms of wall time for a budget of 20 ms/).waitFor();
    expect(await page.getByRole('columnheader').allTextContents()).toContain('Wall ms');
  },
);
