import { expect, test } from 'vitest';
import { blocksOf, reportOn } from '../../test/reading';
import { grid, references } from '../../test/sweep';
import { ONE_COLUMN } from '../charts/theme';
import { renderSvg } from '../render/svg';

const facts = references(1000, 1000, 1000);
const run = (instance, trace, more) => ({ algorithm: 'a', instance, trace, ...more });
const hit = (instance, ms, more) =>
  run(
    instance,
    [
      [0, 1100],
      [ms / 2, 1010],
      [ms, 1000],
    ],
    more,
  );
const miss = (instance) => run(instance, [[1, 1100]]);
const failed = (instance) => run(instance, undefined, { status: 'failed' });
const solvedIn = ({ curves }) => curves[0].solved.map(({ instance, ms }) => [instance, ms]);
const plotsOf = async (runs, options) =>
  (await reportOn(runs, { facts }, options)).comparisons[0].timeToTarget;

test('an instance is solved when most seeds have reached the target, and failures count against it', async () => {
  const runs = [
    ...[hit('i1', 10), hit('i1', 80), miss('i1')],
    ...[hit('i2', 20), hit('i2', 30), hit('i2', 90)],
    ...[hit('i3', 4), failed('i3')],
  ];
  const plots = await plotsOf(runs);
  expect(plots).toMatchObject([{ tolerance: 0, instances: 3, clock: 'cpu', horizonMs: 100 }]);
  expect(solvedIn(plots[0])).toEqual([
    ['i2', 30],
    ['i1', 80],
  ]);
  expect((await plotsOf(runs, { target: 1 })).map(solvedIn)).toEqual([
    [
      ['i2', 15],
      ['i1', 40],
    ],
  ]);

  const cut = await plotsOf(runs, { at: { label: '50 ms', limits: () => () => 50 } });
  expect(cut.map((plot) => [plot.tolerance, solvedIn(plot).length])).toEqual([
    [0, 1],
    [1, 2],
  ]);
});

test('what came after the budget solves nothing', async () => {
  const runs = [hit('i1', 101), run('i2', [[5, 1000]], { late: true, budgetMs: undefined })];
  expect((await plotsOf(runs, { target: 0 })).map(solvedIn)).toEqual([[]]);
});

test('a proof counts unless it is refuted or overran', async () => {
  const proof = (instance, value, cpuMs) =>
    run(instance, [[1, value]], { provedBound: value, cpuMs });
  const runs = [proof('i1', 1000, 40), proof('i2', 1001, 40), proof('i3', 1000, 900)];
  const report = await reportOn([...runs, ...grid({ b: [1000, 1005, 1000] })], { facts });
  expect(report.comparisons[0].timeToProof.curves).toEqual([
    { algorithm: 'a', solved: [{ instance: 'i1', ms: 40 }] },
  ]);
});

test('the leader meets each rival, and both plots fit one column', async () => {
  const runs = grid({ b: [1020, 1000, 1005], a: [[1000, 1002], 1000, 1010] });
  const report = await reportOn(runs, { facts });
  const [duel] = report.comparisons[0].headToHead;
  expect(duel).toMatchObject({ a: 'a', b: 'b', better: 1, equal: 1, worse: 1 });
  expect(duel.points[0]).toEqual({ instance: 'i1', a: 0.1, b: 2 });
  for (const [id, text] of [
    ['against-b', 'a better: 1'],
    ['time-to-target', 'CPU time (ms)'],
  ]) {
    const svg = await renderSvg(
      blocksOf(report).find((block) => block.id === id),
      ONE_COLUMN,
    );
    expect(svg).toContain(text);
    expect(svg).toContain(`viewBox="0 0 ${ONE_COLUMN.width} `);
  }
});
