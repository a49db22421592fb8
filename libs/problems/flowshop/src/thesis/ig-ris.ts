import { defineAlgorithm } from '@shopbench/search';
import { Procedures } from '../insertion/procedures';
import { destructionSize, flowshop, temperatureFactor } from '../shared-parameters';

/** Büyükdağlı (2013), Figure 9. */
export const igRis = defineAlgorithm({
  ...flowshop,
  name: 'ig-ris',
  revision: 1,
  summary: 'Iterated greedy with referenced insertion',
  parameters: { destructionSize, temperatureFactor },
  search(context) {
    const { parameters, budget } = context;
    const procedures = new Procedures(context);

    let current = procedures.start();
    const accepts = procedures.acceptance(parameters.temperatureFactor);
    current = procedures.ris(current, current);
    while (budget.proceed()) {
      const rebuilt = procedures.destructConstruct(current, parameters.destructionSize);
      const candidate = procedures.ris(rebuilt, current);
      if (accepts(candidate, current)) current = candidate;
      budget.countIteration();
    }
  },
});
