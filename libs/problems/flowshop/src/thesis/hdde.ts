import { defineAlgorithm, integer, real, type Random } from '@shopbench/search';
import { Procedures } from '../insertion/procedures';
import { destructionSize, flowshop, temperatureFactor } from '../shared-parameters';
import { randomInserts, twoPositions } from './random-moves';

/** Büyükdağlı (2013), Figures 14 and 15, after Deng and Gu (2012). */
export const hdde = defineAlgorithm({
  ...flowshop,
  name: 'hdde',
  revision: 1,
  summary: 'The hybrid discrete differential evolution of Deng and Gu',
  parameters: {
    populationSize: integer({ description: 'Individuals (PS)', default: 20, min: 2, max: 10_000 }),
    mutationRate: real({
      description: 'Chance that a mutant comes from the guide, not from a random individual (pm)',
      default: 0.8,
      min: 0,
      max: 1,
    }),
    crossoverRate: real({
      description: 'Chance of a partially mapped crossover with the target (pc)',
      default: 0.8,
      min: 0,
      max: 1,
    }),
    destructionSize,
    temperatureFactor,
  },
  search(context) {
    const { parameters, random, budget } = context;
    const { populationSize, mutationRate, crossoverRate } = parameters;
    const procedures = new Procedures(context);

    const start = procedures.start();
    const accepts = procedures.acceptance(parameters.temperatureFactor);
    let population = [start, procedures.insertionImprovement(start)];
    while (population.length < populationSize) {
      population.push(procedures.evaluate(procedures.randomOrder()));
    }
    let guide = procedures.best; // π_g

    while (budget.proceed()) {
      const record = procedures.best;
      population = population.map((target, i, parents) => {
        const other = (i + 1 + random.below(populationSize - 1)) % populationSize;
        const base = random.chance(mutationRate) ? guide : parents[other];
        const mutant = randomInserts(base.sequence, 1, random); // Eq. 25
        const trial = procedures.evaluate(
          random.chance(crossoverRate) ? partiallyMapped(mutant, target.sequence, random) : mutant,
        ); // Eq. 26
        return trial.value <= target.value ? trial : target; // Eq. 20
      });
      if (procedures.best !== record) guide = procedures.best;

      const rebuilt = procedures.destructConstruct(guide, parameters.destructionSize);
      const candidate = procedures.insertionImprovement(rebuilt);
      if (accepts(candidate, guide)) guide = candidate;
      budget.countIteration();
    }
  },
});

/** PMX: the child takes a random stretch from the donor, and the rest from the receiver. */
export function partiallyMapped(
  donor: readonly number[],
  receiver: readonly number[],
  random: Random,
): number[] {
  const cuts = twoPositions(donor.length, random);
  const child = [...receiver];
  const positions = [...receiver];
  child.forEach((job, position) => (positions[job] = position));
  for (let h = Math.min(...cuts), last = Math.max(...cuts); h <= last; h++) {
    const vacated = positions[donor[h]];
    child[vacated] = child[h];
    positions[child[h]] = vacated;
    child[h] = donor[h];
  }
  return child;
}
