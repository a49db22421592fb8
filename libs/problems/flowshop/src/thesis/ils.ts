import { defineAlgorithm } from '@shopbench/search';
import { Procedures } from '../insertion/procedures';
import { flowshop, maxPerturbation } from '../shared-parameters';
import { randomInserts } from './random-moves';

/** Büyükdağlı (2013), Figure 11, with the perturbation and local search of Figure 19. */
export const ils = defineAlgorithm({
  ...flowshop,
  name: 'ils',
  revision: 1,
  summary: 'Iterated local search with random inserts and referenced insertion',
  parameters: { maxPerturbation },
  search(context) {
    const { parameters, random, budget } = context;
    const procedures = new Procedures(context);

    let current = procedures.start();
    current = procedures.ris(current, current);
    while (budget.proceed()) {
      const strength = random.between(1, parameters.maxPerturbation);
      const perturbed = procedures.evaluate(randomInserts(current.sequence, strength, random));
      const candidate = procedures.ris(perturbed, current);
      if (candidate.value < current.value) current = candidate;
      budget.countIteration();
    }
  },
});
