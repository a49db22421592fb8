import { Random } from '@shopbench/search';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ORDER_PROBLEMS, problemNamed, shopOf, shopWithSetups } from '../../test/any-problem';
import { shops } from '../../test/random-changes';

const TIMES = [
  [1, 1, 6],
  [1, 2, 1],
  [4, 1, 1],
];
const sequence = [0, 1, 2];
/** Machine 1 needs 2 before job 0 if that is first, and 3 from job 0 to job 1. */
const setupOf = (k, previous, job) => (k === 1 && previous === 0 ? [2, 3, 9][job] : 0);

const STARTS = {
  permutation: [0, 1, 2, 1, 2, 8, 2, 6, 9],
  blocking: [0, 1, 2, 1, 2, 8, 2, 8, 9],
  'no-wait': [0, 1, 2, 5, 6, 8, 6, 10, 11],
  setup: [0, 2, 3, 1, 6, 9, 2, 8, 10],
};

function open(kind) {
  const problem = problemNamed(kind);
  return { problem, instance: shopOf(problem, TIMES, setupOf) };
}

it.each([
  ['permutation', 10, 27, undefined],
  [
    'blocking',
    10,
    27,
    [
      ['blocking', 1, 1, 4, 8],
      ['blocking', 2, 0, 6, 8],
    ],
  ],
  ['no-wait', 12, 29, undefined],
  [
    'setup',
    11,
    30,
    [
      ['setup', 0, 1, 0, 2],
      ['setup', 1, 1, 3, 6],
    ],
  ],
])('times a small %s flowshop as worked out on paper', (kind, makespan, flowtime, held) => {
  const { problem, instance } = open(kind);
  const { operations, holds } = problem.timetable(instance, { sequence });
  expect(operations.map(({ start }) => start)).toEqual(STARTS[kind]);
  expect(
    holds?.map(({ kind, job, machine, start, end }) => [kind, job, machine, start, end]),
  ).toEqual(held);
  const measures = problem.measure(instance, { sequence });
  expect(measures).toEqual({ makespan, flowtime, totalWorkload: 18, maxWorkload: 8 });
});

it.each([
  ['blocking', STARTS.permutation, 'job 2 starts on machine 1 at 6, while job 1 blocks it until 8'],
  ['no-wait', STARTS.permutation, 'job 1 ends on machine 1 at 4 but starts on machine 2 at 8'],
  [
    'setup',
    STARTS.permutation,
    'job 0 starts on machine 1 at 1, before its set-up there can end at 2',
  ],
  ['permutation', [0, 1, 2, 1, 2, 9, 2, 6, 8], 'in one sequence'],
  ['permutation', [0, 0, 2, 1, 2, 8, 2, 6, 9], 'before it ends on machine 0 at 1'],
  ['permutation', [0, 1, 2], 'expected 9 operation starts'],
])('refuses start times that break the rules of %s', (kind, starts, message) => {
  const { problem, instance } = open(kind);
  expect(() => problem.fromOperations(instance, { starts })).toThrow(message);
});

describe.each(ORDER_PROBLEMS)('$name', (problem) => {
  it('refuses anything but an order of all jobs', () => {
    const instance = shopOf(problem, TIMES, setupOf);
    for (const schedule of [{ sequence: [0, 1] }, { sequence: [0, 1, 1] }, { starts: [] }]) {
      expect(() => problem.measure(instance, schedule)).toThrow(/sequence|kind/);
    }
  });

  it('accepts its own timetable, in which no job can start earlier', () => {
    fc.assert(
      fc.property(shops, fc.nat(), (given, seed) => {
        const times = given.map((row) => row.map((time) => (time >> 1) + 1));
        const instance = shopWithSetups(problem, times, seed);
        const random = new Random(seed);
        const order = random.shuffle([...times.keys()]);
        const { operations } = problem.timetable(instance, { sequence: order });
        const starts = operations.map(({ start }) => start);
        expect(problem.fromOperations(instance, { starts })).toEqual({ sequence: order });
        const early = random.pick(order);
        const earlier = operations.map(({ job, start }) => start - Number(job === early));
        expect(() => problem.fromOperations(instance, { starts: earlier }, order)).toThrow();
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});
