// The parts of the thesis's algorithms, each against a plain reading of its text.
import { Random } from '@shopbench/search';
import { describe, expect, it } from 'vitest';
import { partiallyMapped } from './hdde';
import { firstProbabilities, survivor, threeByTournament, trialGene } from './vig-de';

it("crosses as PMX does: the donor's stretch, and elsewhere the receiver's jobs through its mapping", () => {
  const random = new Random(1);
  for (let first = 0; first < 7; first++) {
    for (let last = first + 1; last < 8; last++) {
      const [donor, receiver] = [0, 1].map(() => random.shuffle([...Array(8).keys()]));
      const stretch = donor.slice(first, last + 1);
      const mapped = (job) => (stretch.includes(job) ? mapped(receiver[donor.indexOf(job)]) : job);
      const draws = [first, last - first - 1];
      expect(partiallyMapped(donor, receiver, { below: () => draws.shift() })).toEqual(
        receiver.map((job, h) => (h >= first && h <= last ? donor[h] : mapped(job))),
      );
    }
  }
});

describe('vig-de', () => {
  const rates = { mutationScale: 0.5, crossoverRate: 0.75 };
  const individual = (value) => ({ solution: { value } });

  it('gives better individuals higher probabilities (Equation 21)', () => {
    expect(firstProbabilities([10, 20, 50])).toEqual([0.875, 0.75, 0.375]);
  });

  it('blends the mutant with the target (Equations 18 and 22)', () => {
    // The mutant is 6 + 0.5 · (7 − 3) = 8, and the trial 0.75 · 8 + 0.25 · 4.
    expect(trialGene(4, [6, 7, 3], [1, 9], rates)).toBe(7);
  });

  it('draws a value out of range again, within the range (Equation 23)', () => {
    const random = { fraction: () => 0.25 };
    expect(trialGene(9, [9, 9, 1], [1, 9], rates, random)).toBe(3);
    expect(trialGene(1, [1, 1, 9], [1, 9], rates, random)).toBe(3);
    expect(trialGene(9, [9, 5, 5], [1, 9], rates, random)).toBe(9);
  });

  it('keeps the target unless the trial is strictly better (Equation 24)', () => {
    const target = individual(5);
    const stays = [4, 5, 6].map((value) => survivor(target, individual(value)) === target);
    expect(stays).toEqual([false, true, true]);
  });

  it('takes three other parents, each the better of two', () => {
    const population = [1, 9, 7, 8, 3].map(individual);
    const draws = [0, 1, 2, 1, 0, 1];
    const parents = threeByTournament(population, population[0], { below: () => draws.shift() });
    expect(parents.map(({ solution }) => solution.value)).toEqual([7, 3, 8]);
  });
});
