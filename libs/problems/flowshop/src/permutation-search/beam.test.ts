import { Random } from '@shopbench/search';
import { describe, expect, it } from 'vitest';
import { shopOf } from '../../test/any-problem';
import { OBJECTIVES, randomTimes } from '../../test/plain';
import { permutationFlowshop } from '../problems/permutation/problem';
import { BACK, FRONT } from '../tree/bound';
import { Beam, EITHER_END } from './beam';

const sum = (values) => values.reduce((a, b) => a + b, 0);

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

function plainEnd(rows, machines) {
  const done = new Array(machines).fill(0);
  let flowtime = 0;
  for (const row of rows) {
    row.forEach((time, k) => (done[k] = Math.max(done[k], done[k - 1] ?? 0) + time));
    flowtime += done.at(-1);
  }
  return { done, flowtime, idle: done.map((end, k) => end - sum(rows.map((row) => row[k]))) };
}

/** Works out every node from nothing, and sorts whole levels. */
function plainBeam(times, isFlowtime, width, cutoff, terms) {
  const { end, onValue, onShares = 0, onProduct = 0, weights, costs } = terms;
  const machines = times[0].length;
  const nodeOf = (front, back, free) => {
    const head = plainEnd(
      front.map((job) => times[job]),
      machines,
    );
    const tail = plainEnd(
      back.map((job) => times[job].toReversed()),
      machines,
    );
    const bounds = head.done.map(
      (done, k) => done + sum(free.map((job) => times[job][k])) + tail.done[machines - 1 - k],
    );
    const value = isFlowtime ? head.flowtime : Math.max(...bounds);
    const [idle, done] = [
      [...head.idle, ...tail.idle],
      [...head.done, ...tail.done],
    ];
    const shares = sum(idle.map((time, i) => time / (done[i] || 1)));
    const linear = weights
      ? sum(idle.map((time, i) => time * weights[i])) + sum(free.map((job) => costs[job]))
      : 0;
    const key = onValue * value + shares * (onShares + onProduct * value) + linear;
    return { front, back, free, value, key };
  };
  const childrenOf = ({ front, back, free }) => {
    const [first, last] = [FRONT, BACK].map((at) =>
      free
        .map((job, i) =>
          at === FRONT
            ? nodeOf([...front, job], back, free.toSpliced(i, 1))
            : nodeOf(front, [...back, job], free.toSpliced(i, 1)),
        )
        .filter(({ value }) => value < cutoff),
    );
    if (end !== EITHER_END) return end === FRONT ? first : last;
    const total = (nodes) => sum(nodes.map(({ value }) => value));
    return (last.length - first.length || total(first) - total(last)) < 0 ? last : first;
  };
  let level = [nodeOf([], [], [...times.keys()])];
  for (let depth = 0; depth < times.length; depth++) {
    level = level
      .flatMap(childrenOf)
      .sort((a, b) => a.key - b.key)
      .slice(0, width);
  }
  return Math.min(...level.map(({ value }) => value));
}

describe.each([false, true])('wide lanes: %s', (wide) => {
  it('finds what a plain beam finds, under every kind of key', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const random = new Random(seed);
      const [jobs, machines] = [random.between(2, 19), random.between(3, 9)];
      const times = randomTimes(jobs, machines, seed, 3000);
      const isFlowtime = seed % 5 === 0;
      // Whole weights that add up to 32 survive the kernel's rounding.
      const weights = new Array(2 * machines).fill(0);
      for (let i = 0; i < (isFlowtime ? 31 : 32); i++) {
        weights[random.below(isFlowtime ? machines : 2 * machines)]++;
      }
      const costs = times.map(() => 1000 * random.fraction());
      const terms = [
        { end: FRONT, onValue: 1, weights, costs },
        { end: EITHER_END, onValue: 0.5, onProduct: 0.5 },
        { end: EITHER_END, onValue: 1, onShares: 100 },
        { end: EITHER_END, onValue: 3, weights, costs },
        { end: BACK, onValue: 3, weights, costs },
      ][seed % 5];
      const guide = (beam) => {
        beam.idleWeights.set(terms.weights ?? []);
        beam.jobCosts.set(terms.costs ?? []);
        return terms;
      };
      const instance = shopOf(permutationFlowshop, times);
      const objective = OBJECTIVES[Number(isFlowtime)];
      const beam = new Beam(instance, objective, { wide });
      expect(beam.wide).toBe(wide);
      let cutoff = Infinity;
      for (const width of [1, 4]) {
        const { best } = finish(beam.pass({ width, guide, cutoff }));
        expect(best?.value ?? Infinity).toBe(plainBeam(times, isFlowtime, width, cutoff, terms));
        if (best)
          expect(permutationFlowshop.measure(instance, best)[objective.name]).toBe(best.value);
        if (!isFlowtime) cutoff = best?.value;
      }
    }
  });

  it('changes only its window, and values the whole sequence', () => {
    const instance = shopOf(permutationFlowshop, randomTimes(90, 7, 1, 4000));
    const sequence = new Random(1).shuffle([...Array(90).keys()]);
    for (const [objective, end] of [
      [OBJECTIVES[0], 80],
      [OBJECTIVES[1], 90],
    ]) {
      const guide = () => ({ end: end < 90 ? EITHER_END : FRONT, onValue: 1 });
      const window = { sequence, start: 7, end };
      const pass = { width: 20, guide, cutoff: Infinity, dominance: true, window };
      const { best } = finish(new Beam(instance, objective, { wide }).pass(pass));
      expect(best.sequence.toSpliced(7, end - 7)).toEqual(sequence.toSpliced(7, end - 7));
      expect(permutationFlowshop.measure(instance, best)[objective.name]).toBe(best.value);
    }
  });
});
