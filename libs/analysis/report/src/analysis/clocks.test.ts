import { describe, expect, test } from 'vitest';
import { blocksOf, reportOn, summaryOf, tableOf } from '../../test/reading';
import { grid, references, several, sweep } from '../../test/sweep';
import { buildReport } from '../build-report';
import { renderLatexTable } from '../render/latex-table';

const facts = references(100, 100);
const USERS = { revision: '0123456789ab' };
const WALL = { clock: 'wall', budgetMs: 10_000, budget: '10000 ms', wallMs: 10_000, cpuMs: 10_000 };
const runsOf = (changes, values = [105, 107]) =>
  Object.entries(changes).flatMap(([algorithm, change]) =>
    grid({ [algorithm]: values }).map((run) => ({ ...run, ...WALL, ...change })),
  );
const at = { label: '4000 ms', limits: () => () => 4000 };

describe('under the wall clock', () => {
  const cp = { threads: 8, cpuMs: 79_000 };

  test('times are wall times, and unequal threads are stated', async () => {
    const proof = { ...cp, wallMs: 5000, cpuMs: 39_000, value: 100, provedBound: 100 };
    const report = await reportOn(runsOf({ cp: proof, ig: {} }), { facts });
    const [{ verdict, warnings, convergence, bounds }] = report.comparisons;
    expect(warnings).toEqual([]);
    expect(verdict).toContain('cp had 8 threads, timed in wall time; ig had 1 thread');
    expect(report.method.join()).toContain(
      'was 10000 ms of wall time. cp was given 8 threads; ig was given one thread.',
    );
    expect(tableOf(report, 'time').rows[0].slice(1)).toEqual([
      2,
      'wall',
      8,
      5000,
      39_000,
      50,
      50,
      0,
    ]);
    expect(tableOf(report, 'instances').rows[0].at(-1)).toBe(5000);
    expect(renderLatexTable(tableOf(report, 'ranking'))).toMatch(/\\P\} cp: had 8 threads/);
    expect([convergence.unit, bounds[0].meanProofMs]).toEqual(['wall', 5000]);
  });

  test('a cut goes by wall time, and keeps the warnings of the whole runs', async () => {
    const trace = [
      [1000, 120],
      [5000, 101],
    ];
    const runs = runsOf({ cp: { ...cp, trace }, gpu: { cpuMs: 1000, trace } });
    const [comparison] = (await reportOn(runs, { facts }, { at })).comparisons;
    expect(comparison.algorithms).toMatchObject([
      { meanRpd: 20, threads: 8, time: { meanWallMs: 4000, meanCpuMs: null, overran: 0 } },
      { meanRpd: 20, clock: 'wall' },
    ]);
    expect(comparison.warnings).toEqual([expect.stringMatching(/^gpu .*0.1 cores/)]);
  });

  test("one algorithm's own clock is named, also in a cut", async () => {
    const runs = runsOf({ cp: {}, ig: { clock: undefined } });
    const settings = { facts, about: { cp: { ownBudgets: [{ label: '10000 ms' }] } } };
    for (const [options, ms] of [
      [{}, 10_000],
      [{ at }, 4000],
    ]) {
      const report = await reportOn(runs, settings, options);
      expect(report.method.join()).toContain(
        `was ${ms} ms of CPU time. cp had a budget of its own, ${ms} ms of wall time.`,
      );
      expect(report.comparisons[0].verdict).toContain(`cp had ${ms} ms of wall time. Clocks or`);
      expect(blocksOf(report).find(({ id }) => id === 'convergence').caption).toContain(
        'wall time for cp, and CPU time for the rest',
      );
    }
  });

  test('experiments are not joined across clocks, and threads make another algorithm', async () => {
    const join = (b, settings) =>
      buildReport(several({ a: sweep(runsOf({ cp: {} })), b: sweep(b, settings) }), ['a', 'b']);
    await expect(join(runsOf({ cp: { clock: undefined, instance: 'i3' } }))).rejects.toThrow(
      '10000 ms is wall time in one and CPU time in the other',
    );
    const { comparisons } = await join(runsOf({ cp }), { about: { cp: { threads: 8 } } });
    expect(comparisons[0].algorithms).toMatchObject([
      { name: 'cp', threads: 1 },
      { name: 'cp (b)', threads: 8 },
    ]);
  });
});

test.each([
  [
    { threads: 8, cpuMs: 20_000 },
    /^x \(2 of 2 runs, typically 2.0 cores for 8 threads\) used much less.*GPU/,
  ],
  [{ cpuMs: 40_000 }, /^x \(2 of 2 runs, typically 4.0 cores for 1 thread\) used more cores/],
  [{ clock: undefined, wallMs: 2500 }, /4.0 cores for 1 thread\) used more cores/],
  [{ clock: undefined, cpuMs: 5000 }, /^x \(2 of 2 runs, typically using 50 %\) left much/],
  [{ ignoredKeys: ['speeds'] }, /^x \(2 of 2 runs, "speeds"\) printed keys/],
])('a solver with %j gets one warning', async (change, warning) => {
  const report = await reportOn(runsOf({ x: change }), { facts, about: { x: USERS } });
  expect(report.comparisons[0].warnings).toEqual([expect.stringMatching(warning)]);
});

const QUICK = { cpuMs: 50, wallMs: 50 };
test.each([
  ['a tiny budget', { budgetMs: 100, wallMs: 100, cpuMs: 10 }],
  ['threads that start up', { budgetMs: 100, wallMs: 100, cpuMs: 300 }],
  ['a serial start', { threads: 8, budgetMs: 800, wallMs: 800, cpuMs: 900 }],
  ['a busy machine under CPU time', { clock: undefined, wallMs: 40_000 }],
  ['a proof', { ...QUICK, value: 100, provedBound: 100 }],
  ['a reached target', { ...QUICK, value: 100 }, { source: 'stop: best-known' }],
  ['an algorithm of ours', QUICK, { about: {} }],
  ['a budget in steps', { ...QUICK, clock: undefined, budgetMs: undefined, budgetSteps: 9 }],
])('%s is no cause for a warning', async (_, change, settings = {}) => {
  const report = await reportOn(runsOf({ x: change }), { facts, about: { x: USERS }, ...settings });
  expect(report.comparisons[0].warnings).toEqual([]);
});

test('metrics average the seeds first, and count their runs', async () => {
  const name = '=nodes & <b>';
  const counts = [10, 20, undefined, 45];
  const runs = grid({ x: [[101, 101, 101], 102] }).map((run, index) => ({
    ...run,
    peakMemoryMb: 100 + index,
    metrics: counts[index] && { [name]: counts[index] },
  }));
  const report = await reportOn(runs, { facts });
  expect(tableOf(report, 'metrics').rows).toEqual([
    ['x', name, 30, 10, 45, 2, 3, 4],
    ['x', 'Peak memory (MB)', 102, 100, 103, 2, 4, 4],
  ]);
  expect(summaryOf(report)).toContain(name);
});
