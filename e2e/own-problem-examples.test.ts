// Holds the examples whose solutions have parts against plain code.
import { readFileSync } from 'node:fs';
import { resolveProblem } from '@shopbench/catalog';
import { loadInstancesOfProblem, toStandardText } from '@shopbench/instances';
import { Moves } from '@shopbench/general';
import {
  createFlowshop,
  measureSafely,
  problemOf,
  searchAidsOf,
  userInstanceOfText,
} from '@shopbench/problems';
import { Random } from '@shopbench/search';
import { frontOf } from '@shopbench/shop';
import { expect, test } from 'vitest';

const FOLDER = 'experiments/own-problem';
const sum = (list) => list.reduce((total, value) => total + value, 0);
const latestEnd = (operations) => Math.max(0, ...operations.map(({ end }) => end));

const find = (operations, job, machine) =>
  operations.find((one) => one.job === job && one.machine === machine);

/** `reckon` checks a timetable, and gives the objectives from it. */
async function check(file, pattern, reckon, parameters = {}) {
  const problem = await resolveProblem(`./${file}.ts`, FOLDER, () => parameters);
  const [{ instance }] = await loadInstancesOfProblem(pattern, { ...problem, baseFolder: FOLDER });
  const { measure, timetable, objectives } = problemOf(instance);
  const { data, encoding } = searchAidsOf(instance, { name: objectives[0] });
  const moves = new Moves(encoding.parts, new Random(1));
  const solutions = Array.from({ length: 5 }, () => ({ solution: moves.randomCandidate() }));
  const measures = solutions.map((stored) => measure(instance, stored, objectives));
  solutions.forEach((stored, i) => {
    const plain = reckon(data, stored.solution, timetable(instance, stored).operations);
    for (const name of objectives) expect(measures[i][name]).toBeCloseTo(plain[name], 6);
  });
  expect(await measureSafely(instance, frontOf(objectives), solutions)).toEqual(measures);
}

/** Each operation starts as soon as the earlier ones of its job and of its machine allow. */
function expectEarliest(
  operations,
  timeOf,
  arrivalOf = (_, before) => before?.end ?? 0,
  setupOf = () => 0,
) {
  operations.forEach((operation, i) => {
    const [ofJob, ofMachine] = ['job', 'machine'].map((key) =>
      operations.slice(0, i).findLast((other) => other[key] === operation[key]),
    );
    const free = ofMachine ? ofMachine.end + setupOf(ofMachine, operation) : 0;
    expect(operation.start).toBe(Math.max(arrivalOf(operation, ofJob), free));
    expect(operation.end - operation.start).toBeCloseTo(timeOf(operation), 9);
  });
}

test('the energy-aware flowshop sums the power of each machine over time', () =>
  check(
    'energy',
    'taillard-flowshop/ta001',
    ({ time }, { order, speed }, operations) => {
      const rate = (job) => [1, 4 / 3, 5 / 3, 2][speed[job]];
      const inOrder = order.flatMap((job) => [0, 1, 2, 3, 4].map((k) => find(operations, job, k)));
      expectEarliest(inOrder, ({ job, machine }) => time[job * 5 + machine] / rate(job));
      const makespan = latestEnd(operations);
      const aboveIdle = operations.map(
        ({ job, start, end }) => (rate(job) ** 2 - 0.05) * (end - start),
      );
      return { makespan, energy: 0.05 * 5 * makespan + sum(aboveIdle) };
    },
    { speeds: 4 },
  ));

test('the open shop overlaps no two operations of a job or of a machine', () =>
  check('open-shop', 'taillard-flowshop/ta001', ({ time }, solution, operations) => {
    const inOrder = solution.operations.map((o) => find(operations, Math.floor(o / 5), o % 5));
    expectEarliest(inOrder, ({ job, machine }) => time[job * 5 + machine]);
    return { makespan: latestEnd(operations) };
  }));

test('the workshop waits for releases, transport and set-ups', () => {
  const file = 'workshops/10_5_1.txt';
  const { jobs, setup, transport } = JSON.parse(readFileSync(`${FOLDER}/${file}`, 'utf8'));
  return check('workshop', file, (_, { order, alternative }, operations) => {
    const byJob = operations.toSorted((a, b) => a.job - b.job || a.operation - b.operation);
    const chosen = jobs.flatMap((job) => job.operations).map((all, o) => all[alternative[o]]);
    const left = jobs.map((_, j) => byJob.filter(({ job }) => job === j));
    expect(byJob.map(({ machine }) => machine)).toEqual(chosen.map(({ machine }) => machine));
    expectEarliest(
      order.map((job) => left[job].shift()),
      (operation) => chosen[byJob.indexOf(operation)].time,
      ({ job, machine }, before) =>
        before ? before.end + transport[before.machine][machine] : jobs[job].release,
      (a, b) => setup[jobs[a.job].family][jobs[b.job].family],
    );
    const costs = jobs.map(({ weight, due }, j) => {
      return weight * Math.max(0, latestEnd(operations.filter(({ job }) => job === j)) - due);
    });
    return { makespan: latestEnd(operations), 'weighted-tardiness': sum(costs) };
  });
});

test('the insertions of the distributed flowshop are its objective at each position', async () => {
  const { userProblem } = await resolveProblem('./distributed-insertions.ts', FOLDER);
  const random = new Random(1);
  const times = Array.from({ length: 6 }, () => [0, 0, 0].map(() => random.below(10)));
  const instance = userInstanceOfText(userProblem, toStandardText(createFlowshop(times)).text);
  const { evaluate, priceInsertions } = searchAidsOf(instance, { name: 'makespan' });
  for (let round = 0; round < 200; round++) {
    const [job, ...sequence] = random.shuffle([0, 1, 2, 3, 4, 5, 6]).slice(random.below(7));
    const plain = [job, ...sequence].map((_, h) => evaluate(sequence.toSpliced(h, 0, job)));
    expect(priceInsertions(sequence, job)).toEqual(plain);
  }
});
