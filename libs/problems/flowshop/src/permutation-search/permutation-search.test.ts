import { Random, runSearch } from '@shopbench/search';
import { describe, expect, it } from 'vitest';
import { shopOf } from '../../test/any-problem';
import { OBJECTIVES, randomTimes } from '../../test/plain';
import { permutationFlowshop } from '../problems/permutation/problem';
import { taillardFlowshop } from '../suites/taillard';
import { BACK, FRONT, NO_CUTOFF } from '../tree/bound';
import { treeSearch } from '../tree/tree-search';
import { Beam, EITHER_END } from './beam';
import { beamPortfolio } from './beam-portfolio';
import { beamSearch } from './beam-search';
import { PermutationBound } from './permutation-bound';
import { Shares } from './shares';

const [MAKESPAN] = OBJECTIVES;

function solve(algorithm, instance, objective, steps) {
  const outcome = runSearch(algorithm, { instance, objective, seed: 1, limit: { steps } });
  expect(permutationFlowshop.measure(instance, outcome.schedule)[objective.name]).toBe(
    outcome.value,
  );
  return outcome;
}

/** Over all orders of the free jobs between the fixed ones. */
function bruteForce(times, { name }, front = [], free = [...times.keys()], back = []) {
  if (free.length > 0) {
    return Math.min(
      ...free.map((job, i) =>
        bruteForce(times, { name }, [...front, job], free.toSpliced(i, 1), back),
      ),
    );
  }
  const done = times[0].map(() => 0);
  let flowtime = 0;
  for (const job of [...front, ...back]) {
    times[job].forEach((time, k) => (done[k] = Math.max(done[k], k && done[k - 1]) + time));
    flowtime += done.at(-1);
  }
  return name === 'flowtime' ? flowtime : done.at(-1);
}

const SHOPS = [
  [[7]],
  [[3, 0, 5]],
  [[4], [1], [9]],
  [
    [0, 0],
    [0, 0],
    [0, 0],
  ],
  randomTimes(6, 3, 1, 50_000_000),
  randomTimes(7, 4, 2, 3).map((row) => row.map((time) => time - 1)),
  ...[2, 3, 5, 9, 17].map((machines) => randomTimes(7, machines, machines)),
];

it('bounds every completion of a node, and prices children as it makes them', () => {
  const random = new Random(1);
  for (const times of SHOPS) {
    const bound = new PermutationBound(shopOf(permutationFlowshop, times));
    const [front, back, free] = [[], [], random.shuffle([...times.keys()])];
    let value = bound.root(0);
    for (let slot = 0; free.length > 0; slot++) {
      expect(value).toBeLessThanOrEqual(bruteForce(times, MAKESPAN, front, free, back));
      const end = random.chance(0.5) ? FRONT : BACK;
      expect(bound.price(slot, end, NO_CUTOFF)).toBe(free.length);
      const job = free.pop();
      const listed = bound.children[end].findIndex((entry, i) => i % 2 === 0 && entry === job);
      value = bound.branch(slot, end, job, slot + 1);
      expect(bound.children[end][listed + 1]).toBe(value);
      if (end === FRONT) front.push(job);
      else back.unshift(job);
    }
    expect(value).toBe(bruteForce(times, MAKESPAN, front, [], back));
  }
});

describe.each(OBJECTIVES)('$name', (objective) => {
  const optima = SHOPS.map((times) => bruteForce(times, objective));
  const algorithms = [beamSearch, beamPortfolio, ...(objective === MAKESPAN ? [treeSearch] : [])];

  it.each(algorithms)('$name proves what brute force finds', (algorithm) => {
    SHOPS.forEach((times, i) => {
      const outcome = solve(algorithm, shopOf(permutationFlowshop, times), objective, 5000);
      expect([outcome.value, outcome.provedBound]).toEqual([optima[i], optima[i]]);
    });
  });

  it('loses no optimum to dominance', () => {
    const guide = () => ({ end: objective === MAKESPAN ? EITHER_END : FRONT, onValue: 1 });
    SHOPS.forEach((times, i) => {
      const beam = new Beam(shopOf(permutationFlowshop, times), objective);
      const steps = beam.pass({ width: 5040, guide, cutoff: Infinity, dominance: true });
      let step = steps.next();
      while (!step.done) step = steps.next();
      expect(step.value).toMatchObject({ best: { value: optima[i] }, isExhaustive: true });
    });
  });
});

it.each([beamPortfolio, treeSearch])("$name proves Taillard's first ten makespans", (algorithm) => {
  for (const { generate, known } of taillardFlowshop.benchmarks.slice(0, 10)) {
    const { value } = known['permutation-flowshop'].makespan.published;
    expect(solve(algorithm, generate(), MAKESPAN, 50_000)).toMatchObject({
      value,
      provedBound: value,
    });
  }
});

it('proves a 50 × 10 makespan whose deep subtrees are large', () => {
  const { value, provedBound } = solve(
    treeSearch,
    taillardFlowshop.benchmarks[40].generate(),
    MAKESPAN,
    10_000,
  );
  expect([value, provedBound]).toEqual([2991, 2991]);
});

it('keeps each path until its revision changes', () => {
  const instance = shopOf(permutationFlowshop, randomTimes(60, 20, 1));
  const pins = [beamSearch, beamPortfolio].map((algorithm) => {
    const values = OBJECTIVES.map((objective) => solve(algorithm, instance, objective, 600).value);
    return `${algorithm.name} r${algorithm.revision}: ${values.join(' ')}`;
  });
  const { value, provedBound } = solve(treeSearch, instance, MAKESPAN, 600);
  pins.push(`tree-search r${treeSearch.revision}: ${provedBound} to ${value}`);
  expect(pins).toMatchInlineSnapshot(`
    [
      "beam-search r1: 4526 162630",
      "beam-portfolio r2: 4408 162188",
      "tree-search r2: 4125 to 4459",
    ]
  `);
});

it('gives more work to a member that yields, and starves none', () => {
  let gap = 0;
  const work = [0, 0];
  const members = [
    { share: 1, advance: () => (gap--, (work[0] += 2), 2) },
    { share: 1, advance: () => (work[1]++, 1) },
  ];
  const shares = new Shares(members, () => gap);
  for (let i = 0; i < 1000; i++) shares.advance();
  expect(work[1] / work[0]).toBeCloseTo(0.3, 1);
});
