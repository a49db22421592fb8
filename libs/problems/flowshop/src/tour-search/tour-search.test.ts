import { runSearch } from '@shopbench/search';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { problemNamed, shopOf } from '../../test/any-problem';
import { randomTimes } from '../../test/plain';
import { shops } from '../../test/random-changes';
import { Delays } from '../problems/no-wait/delays';
import { assign } from './assignment';
import { tourSearch } from './tour-search';

const problem = problemNamed('no-wait');
const objective = { name: 'makespan' };

function solve(instance, steps) {
  const outcome = runSearch(tourSearch, { instance, objective, seed: 1, limit: { steps } });
  expect(problem.measure(instance, outcome.schedule)[objective.name]).toBe(outcome.value);
  return outcome;
}

const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

it('finds the optimum of small shops, and claims no bound above it', () => {
  fc.assert(
    fc.property(shops, (times) => {
      const instance = shopOf(problem, times.slice(0, 5));
      const values = orders([...Array(instance.jobs).keys()]).map(
        (sequence) => problem.measure(instance, { sequence })[objective.name],
      );
      const { value, provedBound } = solve(instance, 300);
      expect(value).toBe(Math.min(...values));
      expect(provedBound).toBeLessThanOrEqual(value);
    }),
    { seed: 1, numRuns: 25 },
  );
});

it('assigns successors at the least cost', () => {
  const matrices = fc
    .integer({ min: 2, max: 6 })
    .chain((size) => fc.array(fc.nat(9), { minLength: size ** 2, maxLength: size ** 2 }));
  fc.assert(
    fc.property(matrices, (costs) => {
      const size = Math.sqrt(costs.length);
      const totals = orders([...Array(size).keys()]).map((order) =>
        order.reduce(
          (sum, to, from) => sum + (to === from ? Infinity : costs[from * size + to]),
          0,
        ),
      );
      expect(assign(costs, size, { step() {} }).cost).toBe(Math.min(...totals));
    }),
    { seed: 1, numRuns: 50 },
  );
});

it('joins subtours that no candidate leaves', () => {
  // Each family of equal jobs is its own members' nearest.
  const families = randomTimes(4, 6, 1);
  const times = families.flatMap((row) => Array(14).fill(row));
  expect(solve(shopOf(problem, times), 6000).iterations).toBeGreaterThan(0);
});

it('keeps its path until its revision changes', () => {
  const { value, iterations } = solve(shopOf(problem, randomTimes(120, 20, 1)), 8000);
  expect([tourSearch.revision, value, iterations]).toMatchInlineSnapshot(`
    [
      1,
      12587,
      30,
    ]
  `);
});

it('works delays out alike where there are too many jobs to table them', () => {
  const times = randomTimes(4001, 3, 1);
  const [few, many] = [times.slice(0, 9), times].map((rows) => new Delays(shopOf(problem, rows)));
  for (let job = 0; job < 8; job++) expect(many.between(job, 8)).toBe(few.between(job, 8));
});
