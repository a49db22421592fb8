import { Random } from '@shopbench/search';
import { choices, covers, firstList, permutation, reals, repetition } from '@shopbench/shop';
import { expect, test } from 'vitest';
import { mixed, range, sum } from '../test/problems';
import { changeNamed } from './change-named';
import { cross, mutate } from './genetic-operators';
import { Moves } from './moves';
import { sortIntoFronts } from './non-dominated-sort';
import { orderedStarts } from './starts';

function fits(part, list) {
  if (list.length !== firstList(part).length || list.some((x) => Object.is(x, -0))) return false;
  if (part.kind === 'reals') return list.every((x) => x >= part.low && x <= part.high);
  if (part.kind === 'choices') return list.every((x, i) => range(part.counts[i]).includes(x));
  return String(list.toSorted((a, b) => a - b)) === String(firstList(part));
}

test('every operator keeps to its parts, and changes no candidate that it is given', () => {
  const parts = {
    ...mixed.parts,
    one: permutation(1),
    two: permutation(2),
    same: repetition([0, 3]),
    fixed: choices(2, 1),
    single: choices(1, 2),
    point: reals(2, 5, 5),
    vast: reals(2, -1.7e308, 1.7e308),
    tiny: reals(2, -5e-324, 0),
  };
  const random = new Random(1);
  const moves = new Moves(parts, random);
  const pool = [...orderedStarts(parts), moves.randomCandidate(), moves.randomCandidate()];
  for (let round = 0; round < 300; round++) {
    const [a, b] = [random.pick(pool), random.pick(pool)];
    for (const list of [a, b].flatMap(Object.values)) Object.freeze(list);
    const reason = `job ${random.below(9)}`;
    pool.push(moves.neighbour(a), moves.crossover(a, b), mutate(parts, a, 2, random));
    pool.push(changeNamed(parts, { candidate: a, reason }, random) ?? a);
  }
  const misfits = pool.flatMap((one) => Object.keys(parts).filter((k) => !fits(parts[k], one[k])));
  expect(misfits).toEqual([]);
});

test('a child keeps every precedence that its parents share', () => {
  const random = new Random(2);
  const parts = { order: repetition([2, 1, 3, 1, 2]) };
  const moves = new Moves(parts, random);
  const precedences = ({ order }) => {
    const named = order.map(
      (job, i) => `${job}.${order.slice(0, i).filter((j) => j === job).length}`,
    );
    return named.flatMap((first, i) => named.slice(i + 1).map((second) => `${first}<${second}`));
  };
  let novel = 0;
  for (let round = 0; round < 100; round++) {
    const [a, b] = [moves.randomCandidate(), moves.randomCandidate()];
    const [child] = cross(parts, [a, b], random);
    const shared = precedences(a).filter((pair) => precedences(b).includes(pair));
    expect(precedences(child)).toEqual(expect.arrayContaining(shared));
    novel += [a, b].every(({ order }) => String(order) !== String(child.order));
  }
  expect(novel).toBeGreaterThan(30);
});

test('far from the bounds, the operators on reals have the distributions of the paper', () => {
  const random = new Random(3);
  const parts = { x: reals(20_000, -1000, 1000) };
  const all = (value) => ({ x: range(20_000).map(() => value) });
  const share = (list, isIn) => list.filter(isIn).length / list.length;

  // With the index 2, the spread factor is below b with the chance b³ / 2.
  const [a, b] = cross(parts, [all(-1), all(1)], random, 2);
  const spreads = a.x.map((x, i) => Math.abs(x - b.x[i]) / 2).filter((spread) => spread !== 1);
  expect(spreads.length / 20_000).toBeCloseTo(0.5, 1);
  expect(Math.abs(share(spreads, (spread) => spread < 0.8) - 0.256)).toBeLessThan(0.015);
  expect(Math.abs(share(spreads, (spread) => spread > 2) - 0.0625)).toBeLessThan(0.01);

  // A quarter mutate. With the index 20, a shift exceeds d of the range with the chance (1 − d)²¹.
  const shifts = mutate(parts, all(0), 5000, random).x.filter(Boolean);
  expect(Math.abs(shifts.length - 5000)).toBeLessThan(200);
  expect(Math.abs(share(shifts, (x) => Math.abs(x) > 100) - 0.95 ** 21)).toBeLessThan(0.02);
  expect(Math.abs(sum(shifts.map(Math.sign)))).toBeLessThan(250);
});

test('the fast sort agrees with peeling off fronts under constrained domination', () => {
  const random = new Random(4);
  const trials = range(80).map((candidate) => {
    const violation = random.pick([0, 0, 0, 0, 1, 2, Infinity]);
    return { candidate, violation, values: violation ? [] : range(3).map(() => random.below(5)) };
  });
  const beats = (a, b) =>
    a.violation || b.violation
      ? a.violation < b.violation
      : covers(a.values, b.values) && !covers(b.values, a.values);
  const ids = (front) => new Set(front.map(({ candidate }) => candidate));
  let left = trials;
  for (const front of sortIntoFronts(trials)) {
    expect(ids(front)).toEqual(ids(left.filter((b) => !left.some((a) => beats(a, b)))));
    left = left.filter(({ candidate }) => !ids(front).has(candidate));
  }
  expect(left).toEqual([]);
});

test('the crowding distance sums the normalised gaps between neighbours', () => {
  const points = [
    [0, 80],
    [1, 40],
    [3, 20],
    [4, 0],
  ];
  const [front] = sortIntoFronts(points.map((values) => ({ values, violation: 0 })));
  expect(front.map(({ crowding }) => crowding)).toEqual([Infinity, 1.5, 1.25, Infinity]);
});
