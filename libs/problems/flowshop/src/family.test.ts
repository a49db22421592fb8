import { Random, runSearch, solves } from '@shopbench/search';
import { describe, expect, it } from 'vitest';
import { ORDER_PROBLEMS, problemNamed, shopOf, shopWithSetups } from '../test/any-problem';
import { OBJECTIVES, randomTimes } from '../test/plain';
import { annealedGreedy, annealedGreedySteps } from './annealed-greedy/annealed-greedy';
import { HeatBath } from './evaluator/heat-bath';
import { flowshopAlgorithms } from './index';
import { setupSuites, taillardFlowshop } from './suites/taillard';
import { temperingSteps } from './tempering/tempering';

const [makespan] = OBJECTIVES;
const named = (name) => flowshopAlgorithms.find((algorithm) => algorithm.name === name);
const general = flowshopAlgorithms.filter(({ furtherProblems }) => furtherProblems === 'orders');

function solve(algorithm, problem, instance, objective, steps, more = {}) {
  const outcome = runSearch(algorithm, { instance, objective, seed: 1, limit: { steps }, ...more });
  expect(problem.measure(instance, outcome.schedule)[objective.name]).toBe(outcome.value);
  return outcome;
}

describe.each(ORDER_PROBLEMS)('$name', (problem) => {
  const algorithms = [...general, annealedGreedy].filter((one) => solves(one, problem));

  it('is solved by every general algorithm, on odd instances too', () => {
    const odd = [
      [[7]],
      [[4], [1], [9]],
      [
        [0, 0],
        [0, 0],
      ],
      randomTimes(5, 3, 1, 30_000_000),
    ];
    for (const instance of odd.map((times) => shopWithSetups(problem, times))) {
      for (const objective of OBJECTIVES) {
        const [, ...values] = algorithms.map(
          (one) => solve(one, problem, instance, objective, 400).value,
        );
        expect(new Set(values).size).toBe(1);
      }
    }
  });

  it("has a default that reaches the known makespans of Taillard's first ten instances", () => {
    const suite = problem.data?.setup ? setupSuites[1] : taillardFlowshop;
    for (const { name, known, generate } of suite.benchmarks.slice(0, 10)) {
      const target = known[problem.name].makespan.published.value;
      const instance = { ...generate(), problem: problem.name };
      const { value } = solve(named(problem.defaultAlgorithm), problem, instance, makespan, 3e6, {
        target,
      });
      expect(value, name).toBe(target);
    }
  });
});

it('keeps each path until its revision changes', () => {
  const pins = ['tempering', 'annealed-greedy'].map(named).flatMap((algorithm) =>
    ORDER_PROBLEMS.map((problem) => {
      const instance = shopWithSetups(problem, randomTimes(60, 10, 1));
      const values = OBJECTIVES.map((one) => solve(algorithm, problem, instance, one, 3000).value);
      return `${algorithm.name} r${algorithm.revision} ${problem.name}: ${values.join(' ')}`;
    }),
  );
  expect(pins).toMatchInlineSnapshot(`
    [
      "tempering r1 blocking-flowshop: 4441 142673",
      "tempering r1 no-wait-flowshop: 5282 164082",
      "tempering r1 permutation-flowshop: 3797 123970",
      "tempering r1 setup-flowshop: 6160 201216",
      "annealed-greedy r1 blocking-flowshop: 4381 142115",
      "annealed-greedy r1 no-wait-flowshop: 5220 165247",
      "annealed-greedy r1 permutation-flowshop: 3797 122286",
      "annealed-greedy r1 setup-flowshop: 5922 197196",
    ]
  `);
});

it('runs annealed-greedy with every number at either end of its range', () => {
  const problem = problemNamed('permutation');
  const instance = shopOf(problem, randomTimes(8, 3, 1));
  for (const [name, { min, max = 1e6 }] of Object.entries(annealedGreedy.parameters)) {
    for (const value of [min, max]) {
      solve(annealedGreedy, problem, instance, makespan, 500, { parameters: { [name]: value } });
    }
  }
});

it.each([
  ['no-idle', temperingSteps],
  ['blocking', temperingSteps],
  ['permutation', annealedGreedySteps],
])('lets a search of the %s flowshop go on from a sequence found elsewhere', (kind, open) => {
  const problem = problemNamed(kind);
  const instance = shopOf(problem, randomTimes(80, 20, 2));
  const found = solve(named('iterated-greedy'), problem, instance, makespan, 20_000);
  const after = (adopted) => {
    const search = (context) => {
      const steps = open(context, [...Array(80).keys()]);
      steps.advance();
      if (adopted) steps.adopt(adopted);
      for (let i = 0; i < 9; i++) steps.advance();
    };
    return solve({ parameters: {}, search }, problem, instance, makespan, Infinity).value;
  };
  expect(after()).toBeGreaterThan(found.value);
  expect(after(found.schedule.sequence)).toBeLessThanOrEqual(found.value);
});

describe("a user's objective, with no processing times", () => {
  // Weighted completion times on one machine, which Smith's rule minimises.
  const jobs = randomTimes(10, 2, 5);
  const cost = (sequence) => {
    let clock = 0;
    return sequence.reduce((sum, job) => sum + jobs[job][1] * (clock += jobs[job][0]), 0);
  };
  const ratio = (job) => jobs[job][0] / jobs[job][1];
  const optimum = cost([...jobs.keys()].sort((a, b) => ratio(a) - ratio(b)));
  const instance = {
    ...shopOf(
      problemNamed('permutation'),
      jobs.map(() => [0]),
    ),
    problem: 'mine',
  };
  const run = (algorithm, evaluate, steps) =>
    runSearch(algorithm, {
      instance,
      objective: { name: 'cost' },
      seed: 1,
      limit: { steps },
      aids: { evaluate },
    });

  it.each(general.slice(1))('is minimised by $name in any unit, also below zero', (algorithm) => {
    const [plain, small] = [1, 2 ** -30].map((unit) =>
      run(algorithm, (sequence) => (cost(sequence) - optimum - 1) * unit, 3000),
    );
    expect([plain.value, small.value]).toEqual([-1, -(2 ** -30)]);
    expect(small.trace.steps).toEqual(plain.trace.steps);
    expect(run(algorithm, () => 0, 3000).value).toBe(0);
  });

  it('is called once a step, and gives a schedule long before NEH ends', () => {
    let calls = 0;
    const { steps } = run(named('tempering'), (sequence) => (calls++, cost(sequence)), 5);
    expect(steps).toBe(5);
    expect(calls).toBeLessThanOrEqual(jobs.length + 5);
  });
});

it('draws with Boltzmann odds, and evenly among the cheapest at zero', () => {
  const bath = new HeatBath(Float64Array.of(-99, -5, -3, 500, -5), new Random(1));
  for (const [temperature, odds] of [
    [2, Math.exp(-1)],
    [0, 0],
  ]) {
    const shares = [0, 0, 0, 0, 0];
    for (let i = 0; i < 20_000; i++) shares[bath.draw(1, 5, temperature)] += (2 + odds) / 20_000;
    expect(shares).toEqual([0, 1, odds, 0, 1].map((share) => expect.closeTo(share, 1)));
  }
});
