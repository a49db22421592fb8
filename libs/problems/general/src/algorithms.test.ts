import { NoFeasibleSolution } from '@shopbench/search';
import { choices, permutation, reals, repetition } from '@shopbench/shop';
import { describe, expect, test } from 'vitest';
import { constrained, firstCriteria, mixed, OPTIMA, range, search, sum } from '../test/problems';
import { generalAlgorithms } from './index';

const [annealing] = generalAlgorithms;

describe.each(generalAlgorithms)('$name', (algorithm) => {
  const two = firstCriteria(mixed, 2);

  test('keeps its path, and takes one step for each evaluation', () => {
    let calls = 0;
    const evaluate = (candidate) => (calls++, two.evaluate(candidate));
    const { value, front, steps, metrics } = search(algorithm, { ...two, evaluate }, 3000);
    expect([steps, calls, metrics]).toEqual([3000, 3000, { evaluations: 3000 }]);
    const checked = search(algorithm, constrained['banned speeds'], 2000).metrics;
    // A change here needs a new revision.
    expect(
      [algorithm.revision, value, front.length, checked.infeasible].join(' '),
    ).toMatchSnapshot();
  });

  test('takes the same path at any scale', () => {
    const scaled = (factor) => {
      const evaluate = (candidate) => two.evaluate(candidate).map((value) => value * factor);
      return search(algorithm, { ...two, evaluate }, 1000).schedule;
    };
    expect([scaled(2 ** -800), scaled(2 ** 800)]).toEqual([scaled(1), scaled(1)]);
  });

  test('survives plateaus, values at the ends of the range, and parts without a choice', () => {
    const fixed = { a: permutation(1), b: choices(2, 1), c: reals(1, 3, 3), d: repetition([0, 2]) };
    const only = search(algorithm, { parts: fixed, evaluate: () => [-1, 0] }, 100);
    expect(only).toMatchObject({ steps: 1, schedule: { a: [0], b: [0, 0], c: [3], d: [1, 1] } });
    const parts = { ...fixed, e: choices(4, 2) };
    expect(search(algorithm, { parts, evaluate: () => [0, 0] }, 500).steps).toBe(500);
    const evaluate = ({ e }) => [(sum(e) - 2) * 8e307, (2 - sum(e)) * 8e307];
    expect(search(algorithm, { parts, evaluate }, 500).value).toBe(-1.6e308);
  });

  test.each(Object.keys(OPTIMA))('finds the optimum within %s', (name) => {
    const { check, evaluate } = constrained[name];
    const guarded = (candidate) => (check(candidate) ? expect.unreachable() : evaluate(candidate));
    const { value } = search(algorithm, { ...constrained[name], evaluate: guarded }, 12_000);
    expect(value - OPTIMA[name]).toBeLessThan(0.03);
  });

  test('replays a timed run from its steps, also one that found its first solution late', () => {
    const lateness = [20, 1000].map((ms) => {
      const problem = constrained['a load'];
      let now = 0;
      const check = (candidate) => ((now += 0.25), problem.check(candidate));
      const timed = search(algorithm, { ...problem, check }, { ms }, { clock: () => now });
      const { value, schedule, front, steps } = timed;
      expect(search(algorithm, problem, steps)).toMatchObject({ value, schedule, front, steps });
      return timed.late;
    });
    expect(lateness).toEqual([true, false]);
  });
});

describe.each(generalAlgorithms.filter(({ fronts }) => fronts))('$name', (algorithm) => {
  test('nears the concave front of ZDT2 along its whole length', () => {
    const evaluate = ({ x: [first, ...rest] }) => {
      const g = 1 + (9 * sum(rest)) / rest.length;
      return [first, g - (first * first) / g];
    };
    const { front } = search(algorithm, { parts: { x: reals(10) }, evaluate }, 10_000);
    for (const x of range(11).map((i) => i / 10)) {
      const gaps = front.map(({ values: { f0, f1 } }) => Math.hypot(f0 - x, f1 - (1 - x * x)));
      expect(Math.min(...gaps)).toBeLessThan(0.03);
    }
  });

  test('finds all 70 points of a front in five criteria', () => {
    const evaluate = ({ bin, waste }) =>
      range(5).map((k) => bin.filter((one) => one === k).length + sum(waste));
    const parts = { bin: choices(4, 5), waste: choices(6, 3) };
    const { front } = search(algorithm, { parts, evaluate }, 8000, { criteria: 5 });
    expect(front.map(({ values }) => sum(Object.values(values)))).toEqual(range(70).fill(4));
  });
});

describe('the search for a feasible solution', () => {
  test.each(Object.keys(constrained))('overcomes %s', (name) => {
    const { schedule } = search(annealing, constrained[name], 1);
    expect(constrained[name].check(schedule)).toBeUndefined();
  });

  test('gives up after its budget, with the commonest reason', () => {
    const check = ({ x }) => ({ reason: x[0] === 1 ? 'rare' : 'the oven is full' });
    const giveUp = (x, steps) => () => search(annealing, { parts: { x }, check }, steps);
    expect(giveUp(choices(30_000, 9), 50)).toThrow(
      /^found no feasible solution in 1050 tries.*: the oven is full$/,
    );
    expect(giveUp(choices(1, 1), 1e9)).toThrow(NoFeasibleSolution);
  });
});
