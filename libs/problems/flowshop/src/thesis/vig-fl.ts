import { defineAlgorithm, real } from '@shopbench/search';
import { Procedures } from '../insertion/procedures';
import { flowshop, temperatureFactor } from '../shared-parameters';

/** Büyükdağlı (2013), Figure 12. */
export const vigFl = defineAlgorithm({
  ...flowshop,
  name: 'vig-fl',
  revision: 1,
  summary: 'The variable iterated greedy of Framinan and Leisten',
  parameters: {
    maxDestructionShare: real({
      description: 'The largest destruction size, as a share of n − 1',
      default: 1,
      min: 0,
      max: 1,
    }),
    temperatureFactor,
  },
  search(context) {
    const { instance, parameters, budget } = context;
    const procedures = new Procedures(context);
    const maxSize = Math.round(parameters.maxDestructionShare * (instance.jobs - 1));

    let current = procedures.start();
    const accepts = procedures.acceptance(parameters.temperatureFactor);
    current = procedures.ris(current, current);
    let size = 1;
    while (budget.proceed()) {
      const candidate = procedures.ris(procedures.destructConstruct(current, size), current);
      size = candidate.value < current.value || size >= maxSize ? 1 : size + 1;
      if (accepts(candidate, current)) current = candidate;
      budget.countIteration();
    }
  },
});
