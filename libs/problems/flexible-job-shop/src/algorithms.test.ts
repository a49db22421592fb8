import { Random, runSearch, type Algorithm, type Outcome } from '@shopbench/search';
import {
  MAX_TOTAL_TIME,
  objectiveValue,
  weigh,
  type Instance,
  type Objective,
  type Weights,
} from '@shopbench/shop';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exactFront } from '../test/exact-front';
import { fromTable, shops, tableOne, verify } from '../test/shops';
import { flexibleJobShopAlgorithms } from '.';

const [vnsGa, memeticTabu] = flexibleJobShopAlgorithms;
const weights: Weights = [0.5, 0.2, 0.3];
const objectives: Objective[] = [
  { name: 'makespan' },
  { name: 'weighted', weights },
  { name: 'pareto' },
];

/** Runs with a small population, so that few steps reach every phase, and checks every claim. */
function solve(
  algorithm: Algorithm,
  instance: Instance,
  objective: Objective,
  steps: number,
): Outcome {
  const parameters = { populationSize: algorithm === vnsGa ? 10 : 2, patience: 3 };
  const outcome = runSearch(algorithm, {
    instance,
    objective,
    parameters,
    seed: 1,
    limit: { steps },
  });
  expect(objectiveValue(objective, verify(instance, outcome.schedule))).toBe(outcome.value);
  expect(outcome.front.length > 0).toBe(objective.name === 'pareto');
  for (const { schedule, values: criteria } of outcome.front) {
    expect(verify(instance, schedule)).toMatchObject(criteria);
  }
  return outcome;
}

const pointsOf = ({ front }: Outcome) => front.map(({ values }) => values);

describe.each([vnsGa, memeticTabu])('$name', (algorithm) => {
  it.each(objectives)('counts iterations under $name', (objective) => {
    const [few, many] = [1000, 3000].map((steps) => solve(algorithm, tableOne, objective, steps));
    expect(few.iterations).toBeGreaterThan(0);
    expect(many.iterations).toBeGreaterThan(few.iterations);
  });

  it('reports true values on partly flexible shops with zero times', () => {
    const property = fc.property(
      shops({ jobs: 5, length: 5 }),
      fc.constantFrom(...objectives),
      (instance, objective) => {
        solve(algorithm, instance, objective, 500);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 90 });
  });

  const huge = Math.floor(MAX_TOTAL_TIME / 3);
  it.each([
    ['one operation', [[[5]]], 5],
    [
      'one job',
      [
        [
          [3, 2],
          [1, null],
          [4, 4],
        ],
      ],
      7,
    ],
    ['one machine', [[[2], [3]], [[4]]], 9],
    [
      'only zeros',
      [
        [
          [0, 0],
          [0, null],
        ],
        [[0, 0]],
      ],
      0,
    ],
    ['an unused machine', [[[2, null]], [[3, null]]], 5],
    [
      'huge times',
      [
        [
          [huge, null],
          [huge, null],
        ],
        [[huge, null]],
      ],
      3 * huge,
    ],
  ])('solves a shop with %s', (_, table, makespan) => {
    for (const objective of objectives) {
      const instance = fromTable(table);
      expect(verify(instance, solve(algorithm, instance, objective, 300).schedule).makespan).toBe(
        makespan,
      );
    }
  });

  it('has a schedule after one step', () => {
    for (const objective of objectives)
      expect(solve(algorithm, tableOne, objective, 1).late).toBe(false);
  });
});

describe('memetic-tabu', () => {
  it('finds the optimum and the whole front that enumeration finds', () => {
    const property = fc.property(shops({ jobs: 3, length: 3 }), (instance) => {
      const front = exactFront(instance);
      const [shortest, lightest, all] = objectives.map((objective) =>
        solve(memeticTabu, instance, objective, 2000),
      );
      expect(shortest.value).toBe(front[0].makespan);
      expect(lightest.value).toBe(Math.min(...front.map((point) => weigh(weights, point))));
      expect(pointsOf(all)).toEqual(front);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('vns-ga', () => {
  const run = (restart: boolean, generations: number) =>
    runSearch(vnsGa, {
      instance: tableOne,
      objective: { name: 'makespan' },
      parameters: { populationSize: 10, localSearchPatience: 0, restart, generations },
      seed: 1,
      limit: { steps: 1000 },
    });

  it('ends after jobs × machines generations, unless it may restart', () => {
    const stepsFor = (generations: number) => 1 + 10 + generations * 2 * 10;
    expect([run(false, 0), run(false, 5), run(true, 5)]).toMatchObject([
      { steps: stepsFor(12), iterations: 12 },
      { steps: stepsFor(5), iterations: 5 },
      { steps: 1000, iterations: 45 },
    ]);
  });
});

describe('a fixed seed and step count', () => {
  const random = new Random(7);
  const row = () =>
    [0, 1, 2, 3, 4].map((k) => (k > 0 && random.chance(0.4) ? null : random.between(1, 99)));
  const instance = fromTable(Array.from({ length: 12 }, () => Array.from({ length: 6 }, row)));

  // A change in these values means a new search path: raise the revision with it.
  it.each([
    {
      algorithm: vnsGa,
      pinned: {
        revision: 2,
        values: [430, 730.3, 428],
        lastImprovements: [7134, 11573],
        front: 10,
      },
    },
    {
      algorithm: memeticTabu,
      pinned: { revision: 1, values: [387, 692, 390], lastImprovements: [7044, 7953], front: 43 },
    },
  ])('pin the path of $algorithm.name', ({ algorithm, pinned }) => {
    const [makespan, weighted, pareto] = objectives.map((objective) =>
      runSearch(algorithm, { instance, objective, seed: 1, limit: { steps: 15_000 } }),
    );
    expect({
      revision: algorithm.revision,
      values: [makespan.value, weighted.value, pareto.value],
      lastImprovements: [makespan, weighted].map(({ trace }) => trace.steps.at(-1)),
      front: pareto.front.length,
    }).toEqual(pinned);
  });
});
