import { createFlowshop, createInstance, listOperations } from '@shopbench/problems';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { noIdleSchedule } from '@shopbench/api';
import { verifyOutcome } from '@shopbench/sweep';
import { findStatement } from './find-statement';
import { OutputLines } from './output-lines';
import { Scoreboard } from './scoreboard';

const flowshop = createFlowshop([
  [2, 1],
  [3, 4],
]);

/** The lines come 8 ms apart. The budget is 10 ms, and credit ends at 30. */
function score(instance, lines, name = 'makespan', prints = undefined) {
  const scoreboard = new Scoreboard(instance, { name, weights: [0.1, 1 / 3, 0] }, 10);
  for (const [i, line] of lines.entries()) {
    const text = typeof line === 'string' ? line : JSON.stringify(line);
    const statement = findStatement(text, instance.jobs, prints);
    if (statement) scoreboard.receive({ statement, lineNumber: i + 1, ms: 8 * (i + 1) });
  }
  const outcome = scoreboard.finish(50, 50);
  onTestFinished(() =>
    verifyOutcome(
      instance,
      { objective: { name, weights: [0.1, 1 / 3, 0] }, limit: { ms: 10 } },
      outcome,
    ),
  );
  return outcome;
}

const listed = (...starts) => ({
  schedule: starts.map((start, o) => ({ job: o >> 1, operation: o & 1, machine: o & 1, start })),
});
const altered = (change) => ({
  schedule: listed(0, 4, 2, 5).schedule.map((entry, o) =>
    o === 3 ? { ...entry, ...change } : entry,
  ),
});

it('reads any listed no-idle schedule back unmoved, whatever its order and zero times', () => {
  const times = fc.array(fc.array(fc.nat(2), { minLength: 3, maxLength: 3 }), {
    minLength: 4,
    maxLength: 4,
  });
  const sequences = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  fc.assert(
    fc.property(times, sequences, fc.nat(3), (rows, sequence, slack) => {
      const instance = createFlowshop(rows);
      const machineStarts = noIdleSchedule(instance, sequence).machineStarts.map(
        (at, k) => at + k * slack,
      );
      const schedule = listOperations(instance, { sequence, machineStarts });
      const outcome = score(instance, [{ schedule: schedule.toReversed() }]);
      expect(listOperations(instance, outcome.schedule)).toEqual(schedule);
    }),
    { seed: 1 },
  );
});

const [WORSE, BETTER] = [{ sequence: [0, 1] }, { sequence: [1, 0] }];

it('dates a schedule within the tolerance at the budget, and only notes a later one', () => {
  const tolerated = score(flowshop, [WORSE, '{"nodes": 5}', BETTER]);
  expect(tolerated).toMatchObject({ value: 8, late: false, trace: { cpuMs: [8, 10] } });
  expect(tolerated.uncreditedValue).toBeUndefined();
  const tooLate = score(flowshop, [
    WORSE,
    listed(0, 6, 2, 7),
    '',
    { ...BETTER, lowerBound: 8 },
    '{',
  ]);
  expect(tooLate).toMatchObject({ value: 9, steps: 2, timeToBestMs: 8, uncreditedValue: 8 });
  expect(tooLate.provedBound).toBeUndefined();
});

it('keeps the highest bound, unless a schedule refutes it', () => {
  expect(score(flowshop, [{ lowerBound: 7 }, { ...WORSE, lowerBound: 6 }]).provedBound).toBe(7);
  expect(score(flowshop, [BETTER, { lowerBound: 8.0000001 }]).provedBound).toBe(8);
  expect(() => score(flowshop, [{ lowerBound: 9 }, BETTER])).toThrow(/bound 9, but.*value 8/);
});

it('takes a fraction that is printed to six digits', () => {
  const instance = createInstance('flexible-job-shop', 1, [[[{ machine: 0, time: 100 }]]]);
  const claiming = (value) => [{ ...listed(0), value }];
  expect(score(instance, claiming(43.3333), 'weighted').value).toBeCloseTo(130 / 3, 10);
  expect(() => score(instance, claiming(43.34), 'weighted')).toThrow(/claimed 43.34/);
});

it('reads plain permutations, and schedules that follow other text', () => {
  const plain = (first, ...lines) =>
    score(flowshop, lines, 'makespan', `permutation-from-${first}`);
  for (const line of ['2 1', '[2, 1]', '{2,1}', 'best 8: 2-1', '8\t2\t1']) {
    expect(plain(1, '1 2', line, 'pass 7 of 9').value, line).toBe(8);
  }
  expect(plain(0, '9', '1 0', { lowerBound: 7 })).toMatchObject({ value: 8, provedBound: 7 });
  expect(() => plain(0, '2 1')).toThrow(/from 0 to 1 once; this is a permutation-from-1/);
  const asides = ['so far {"sequence":[1]}', `pass 2${JSON.stringify(BETTER)}`];
  expect(score(flowshop, asides).value).toBe(8);
});

it('gathers a front', () => {
  const route = [
    [
      { machine: 0, time: 2 },
      { machine: 1, time: 3 },
    ],
  ];
  const placed = (...places) => ({
    schedule: places.map(([machine, start], job) => ({ job, operation: 0, machine, start })),
  });
  const instance = createInstance('flexible-job-shop', 2, [route, route]);
  const frontOf = (...lines) =>
    score(instance, lines, 'pareto').front.map((p) => p.values.makespan);
  expect(frontOf(placed([0, 0], [0, 2]), placed([0, 0], [1, 0]))).toEqual([3, 4]);
  expect(frontOf(placed([1, 0], [1, 3]), placed([0, 0], [0, 2]))).toEqual([4]);
  expect(() => frontOf({ sequence: [0, 1] })).toThrow(/expected "schedule"/);
});

it.each([
  [
    listed(0, 2, 2, 5),
    /line 1.*machine 1 ends job 0 at 3 but starts job 1 at 5.*without idle time/,
  ],
  [listed(0, 9, 2, 5), /one sequence/],
  [listed(0, 3, 2, 4), /before it leaves machine 0/],
  [{ ...listed(0, 4, 2, 5), sequence: [1, 0] }, /one sequence/],
  [listed(0, 4, 2), /lists 3 of 4 operations/],
  [altered({ job: 2 }), /no operation 1 of job 2/],
  [altered({ job: 0, operation: 3 }), /no operation 3 of job 0/],
  [altered({ job: 0 }), /listed twice/],
  [altered({ machine: 0 }), /cannot run on machine 0/],
  [altered({ end: 8 }), /takes 4, not 5 to 8/],
  [altered({ start: 5.5 }), /schedule.3.start/],
  [{ sequence: [1, 2] }, /each job from 0 to 1 once/],
  [{ sequence: [0, 1], value: 8 }, /claimed 8 on line 1.*has the value 9/],
  [{ permutation: [0, 1] }, /expected "sequence" or "schedule"/],
  ["{'sequence': [0, 1]}", /not one whole JSON object/],
])('rejects bad line %#', (line, reason) => {
  expect(() => score(flowshop, [line])).toThrow(reason);
});

it('joins lines across chunks, ends them at a carriage return too, and caps their length', () => {
  const lines = new OutputLines(4, () => undefined);
  expect(['hello\r\n1 %\r{"a"', ':', '1}\r\n{'].flatMap((chunk) => lines.split(chunk))).toEqual([
    { text: 'hello\r\n', number: 1 },
    { text: '1 %\r', number: 2 },
    { text: '{"a":1}\r\n', number: 2 },
  ]);
  expect(() => lines.split('0'.repeat(2 ** 21))).toThrow(/a line of more than/);
});
