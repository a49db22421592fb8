import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveProblem } from '@shopbench/catalog';
import { toStandardText } from '@shopbench/instances';
import {
  createFlowshop,
  findProblem,
  measureSafely,
  problemOf,
  userInstanceOfFlowshop,
  userInstanceOfText,
} from '@shopbench/problems';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BRIEF_RUN, scratchFolder, shopbench } from './support/cli';

const page = readFileSync('docs/your-own-problem.md', 'utf8');
const block = (language) => new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``).exec(page)[1];

function folderOfThePage() {
  const folder = scratchFolder();
  const write = (file, text) => writeFileSync(join(folder, file), text);
  write('late.ts', block('ts'));
  write('monday.txt', block('text'));
  write('experiment.yaml', block('yaml'));
  return { folder, write, cli: (...args) => shopbench(folder, args) };
}

test("the manual's problem goes from an empty folder to a report, an archive and a replay", async () => {
  const { folder, write, cli } = folderOfThePage();
  const best = Number(/a tardiness of (\d+)/.exec(page)[1]);
  const [solve, run] = block('sh')
    .trim()
    .split('\n')
    .map((line) => line.split(' ').slice(1));
  expect(JSON.parse((await cli(...solve, '--json')).stdout)).toMatchObject({
    problem: 'one-machine',
    objective: 'tardiness',
    value: best,
  });

  write('easy.txt', '1 5\n2 9\n');
  expect(await cli(...run, '--slots', '1')).toMatchObject({ exitCode: 0 });
  expect(readFileSync(join(folder, 'reports/late/index.html'), 'utf8')).toMatch(
    /relative deviation index/i,
  );

  await cli('export', 'late');
  const elsewhere = (...args) =>
    shopbench(folder, args, { env: { SHOPBENCH_HOME: join(folder, 'elsewhere') } });
  expect((await elsewhere('import', 'late.jsonl.gz')).stdout).toContain('12 verified');
  const query =
    "select instance, min(value) as value, min(run_id) as id from run_results where algorithm = 'tempering' group by 1 order by 1";
  const rows = JSON.parse((await elsewhere('sql', query, '--format', 'json')).stdout);
  expect(rows).toMatchObject([{ value: 0 }, { value: best }]);
  expect((await elsewhere('replay', rows[1].id)).stderr).toContain('--allow module');
  expect((await elsewhere('replay', rows[1].id, '--allow', 'module')).stdout).toContain(
    'identical',
  );

  write('late.ts', block('ts').replace('Math.max(0,', 'Math.max(0.5,'));
  expect((await cli('run', '--dry-run')).stdout).toContain('12 runs');
  expect((await cli(...BRIEF_RUN)).stderr).toContain('12 new runs');
});

test('a faulty problem stops before any run, with its file and line', async () => {
  const { write, cli } = folderOfThePage();
  write('late.ts', block('ts').replace('due[job]', 'due[job + 1]'));
  expect(await cli('run')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/late\.ts:11: the objective tardiness returned NaN/),
  });
});

test('a problem that rounds a power is verified, and one that uses localeCompare is warned', async () => {
  const { write, cli } = folderOfThePage();
  // The remainder makes the last bits of each power count.
  const source = [
    "const name = ['ageing'].sort((a, b) => a.localeCompare(b))[0];",
    'const aged = (job, r) => Math.floor((job + 1) * (r + 1) ** (1 / 3)) + (Math.pow(r, 0.3) * 2 ** 48) % 2;',
    'const cost = (_, order) => order.reduce((sum, job, r) => sum + aged(job, r), 0);',
    'export default { name, read: () => ({ jobs: 70 }), objectives: { cost } };',
  ];
  write('late.ts', source.join('\n'));
  const solve = [
    'solve',
    'monday.txt',
    '--problem',
    './late.ts',
    '--algorithm',
    'neh',
    '--steps',
    '1',
  ];
  expect(await cli(...solve)).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/^Warning: late\.ts:1: localeCompare (?![^]*Warning)/),
  });
});

describe('the example', () => {
  const shops = fc
    .tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 5 }))
    .chain(([n, m]) =>
      fc.record({
        times: fc.array(fc.array(fc.nat(9), { minLength: m, maxLength: m }), {
          minLength: n,
          maxLength: n,
        }),
        order: fc.shuffledSubarray([...Array(n).keys()], { minLength: n }),
        cut: fc.nat(n),
      }),
    );

  /** Holds an example against a plain reckoning, and the sandbox against the last case. */
  async function check(file, build) {
    const { userProblem: chosen } = await resolveProblem(`./${file}.ts`, 'experiments/own-problem');
    const objective = { name: Object.keys(chosen.module.definition.objectives)[0] };
    const cases = fc.sample(shops, { seed: 1, numRuns: 100 }).map((shop) => build(chosen, shop));
    for (const { instance, sequence, value, operations } of cases) {
      const { measure, timetable } = problemOf(instance);
      expect(measure(instance, { sequence }, [objective.name])).toEqual({
        [objective.name]: value,
      });
      if (operations) expect(timetable(instance, { sequence }).operations).toEqual(operations);
    }
    const { instance, sequence, value } = cases.at(-1);
    expect(await measureSafely(instance, objective, [{ sequence }])).toEqual([
      { [objective.name]: value },
    ]);
  }

  const permutation = findProblem('permutation-flowshop');
  const operationsOf = (times, sequence) =>
    permutation.timetable(createFlowshop(times, permutation), { sequence }).operations;

  test('of tardiness agrees with the permutation flowshop', () =>
    check('tardiness', (chosen, { times, order, cut }) => {
      const due = (job) => 3 * job + cut;
      const text = times.map((row, job) => [...row, due(job)].join(' ')).join('\n');
      const operations = operationsOf(times, order);
      const last = operations.filter(({ machine }) => machine === times[0].length - 1);
      const value = last.reduce((sum, { job, end }) => sum + Math.max(0, end - due(job)), 0);
      return { instance: userInstanceOfText(chosen, text), sequence: order, value, operations };
    }));

  test('of factories takes the longer of two flowshops', () =>
    check('distributed', (chosen, { times, order, cut }) => {
      const makespan = (jobs) =>
        jobs.length &&
        operationsOf(
          jobs.map((job) => times[job]),
          [...jobs.keys()],
        ).at(-1).end;
      return {
        instance: userInstanceOfText(chosen, toStandardText(createFlowshop(times)).text),
        sequence: order.toSpliced(cut, 0, times.length),
        value: Math.max(makespan(order.slice(0, cut)), makespan(order.slice(cut))),
      };
    }));

  test('of mixed no-idle machines finds the earliest starts that meet every constraint', () =>
    check('mixed-no-idle', (chosen, { times, order }) => {
      const time = order.map((job) => times[job]);
      const end = time.map((row) => [...row]);
      for (let before; before !== String(end);) {
        before = String(end);
        end.forEach((row, h) =>
          row.forEach((_, k) => {
            const ready = Math.max(row[k - 1] ?? 0, end[h - 1]?.[k] ?? 0) + time[h][k];
            const unbroken = k % 2 === 1 && end[h + 1] ? end[h + 1][k] - time[h + 1][k] : 0;
            row[k] = Math.max(row[k], ready, unbroken);
          }),
        );
      }
      const instance = userInstanceOfFlowshop(chosen, createFlowshop(times));
      return { instance, sequence: order, value: end.at(-1).at(-1) };
    }));
});
