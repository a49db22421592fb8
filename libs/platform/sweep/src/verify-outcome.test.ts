import { createInstance } from '@shopbench/problems';
import { describe, expect, it } from 'vitest';
import { RejectedOutcome, verifyOutcome } from './verify-outcome';

// Two jobs of one operation, which takes 2 on machine 0 or 3 on machine 1.
const route = [
  [
    { machine: 0, time: 2 },
    { machine: 1, time: 3 },
  ],
];
const instance = createInstance('flexible-job-shop', 2, [route, route]);
const point = (makespan, totalWorkload, maxWorkload, starts, machines) => ({
  values: { makespan, totalWorkload, maxWorkload },
  schedule: { starts, machines },
});
const spread = point(3, 5, 3, [0, 0], [0, 1]);
const queued = point(4, 4, 4, [0, 2], [0, 0]);
const wasteful = point(6, 6, 6, [0, 3], [1, 1]);

const trace = (cpuMs, values, steps = values.map((_, i) => i + 1)) => ({ cpuMs, steps, values });
const honest = {
  value: 3,
  schedule: spread.schedule,
  front: [],
  trace: trace([1, 6], [4, 3]),
  steps: 9,
  cpuMs: 10.2,
  wallMs: 11,
  timeToBestMs: 6,
  late: false,
};

const check = (change, terms = {}) =>
  verifyOutcome(
    instance,
    { objective: { name: 'makespan' }, limit: { ms: 10 }, ...terms },
    { ...honest, ...change },
  );

it('returns what it measured on an honest outcome', async () => {
  expect((await check({}, { lowerBound: 3 })).measures).toEqual({
    makespan: 3,
    flowtime: 5,
    totalWorkload: 5,
    maxWorkload: 3,
  });
});

it('accepts a flagged first schedule after the deadline', async () => {
  const late = { late: true, trace: trace([15], [3]), timeToBestMs: 15, cpuMs: 15 };
  expect((await check(late)).measures.makespan).toBe(3);
});

it('allows a weighted sum its rounding, and no more', async () => {
  const claim = (value) =>
    check(
      { value, trace: trace([6], [value]) },
      { objective: { name: 'weighted', weights: [0.1, 0.2, 0.3] } },
    );
  expect((await claim(2.2 + 4e-16)).measures.makespan).toBe(3);
  await expect(claim(2.1999)).rejects.toThrow(/claimed 2.1999/);
});

it('accepts a fractional value that meets its lower bound within rounding', async () => {
  const bounded = (lowerBound) =>
    check(
      { value: 2.2, trace: trace([6], [2.2]) },
      { objective: { name: 'weighted', weights: [0.1, 0.2, 0.3] }, lowerBound },
    );
  expect((await bounded(2.2 + 4e-16)).value).toBe(2.2);
  await expect(bounded(2.2001)).rejects.toThrow(/below the lower bound 2.2001/);
});

it.each([
  ['a false value', { value: 2 }, {}, /claimed 2, but its schedule has the value 3/],
  ['a value that is no number', { value: NaN }, {}, /claimed NaN/],
  ['an overlap', { schedule: { starts: [0, 1], machines: [0, 0] } }, {}, /infeasible.*overlap/],
  ['a value below the bound', {}, { lowerBound: 4 }, /below the lower bound 4/],
  ['a bound above its own schedule', { provedBound: 4 }, {}, /claimed the lower bound 4/],
  ['a bound that is no number', { partBound: NaN }, {}, /partBound must be a finite number/],
  ['a metric that is no number', { metrics: { nodes: NaN } }, {}, /metrics must be/],
  [
    'a solution of another kind',
    { schedule: { starts: 'ab', machines: 1 } },
    {},
    /not of the kind/,
  ],
  ['a front that nobody asked for', { front: [spread] }, {}, /has no front/],
  ['a negative time', { wallMs: -1 }, {}, /from zero up/],
  ['a fractional step count', { steps: 1.5 }, {}, /from zero up/],
  ['an empty trace', { trace: trace([], []) }, {}, /trace must fall/],
  ['a trace that rises', { trace: trace([1, 6], [2, 3]) }, {}, /trace must fall/],
  ['a trace that goes back in time', { trace: trace([6, 1], [4, 3]) }, {}, /trace must fall/],
  ['a trace that ends elsewhere', { trace: trace([1, 6], [5, 4]) }, {}, /trace must fall/],
  ['a ragged trace', { trace: trace([1, 6], [4, 3], [1]) }, {}, /trace must fall/],
  ['a find after the deadline', {}, { limit: { ms: 5 } }, /after the budget/],
  ['a late improvement', { late: true }, { limit: { ms: 5 } }, /after the budget/],
  ['too many steps', {}, { limit: { steps: 8 } }, /after the budget/],
])('rejects %s', async (_, change, terms, reason) => {
  await expect(check(change, terms)).rejects.toThrow(reason);
  await expect(check(change, terms)).rejects.toThrow(RejectedOutcome);
});

describe('a front', () => {
  const pareto = { objective: { name: 'pareto' } };

  it('passes when every point is true and none is dominated', async () => {
    expect((await check({ front: [spread, queued] }, pareto)).measures.makespan).toBe(3);
  });

  it.each([
    ['is empty', [], /first point/],
    ['is out of order', [queued, spread], /first point/],
    ['repeats a point', [spread, queued, queued], /point 2 .* dominated/],
    ['holds a dominated point', [spread, wasteful], /point 1 .* dominated/],
    ['misstates a point', [spread, point(4, 4, 2, [0, 2], [0, 0])], /point 1 .* criteria claimed/],
    ['holds an infeasible point', [spread, point(4, 4, 4, [0, 0], [0, 0])], /infeasible/],
  ])('is rejected when it %s', async (_, front, reason) => {
    await expect(check({ front }, pareto)).rejects.toThrow(reason);
  });

  it('is rejected when it grew after the deadline, flagged or not', async () => {
    const late = { late: true, trace: trace([15], [3]), timeToBestMs: 15, cpuMs: 15 };
    expect((await check({ ...late, front: [spread] }, pareto)).measures.makespan).toBe(3);
    await expect(check({ ...late, front: [spread, queued] }, pareto)).rejects.toThrow(
      /after the budget/,
    );
  });
});
