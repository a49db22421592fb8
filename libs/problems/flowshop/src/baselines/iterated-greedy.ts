import { defineAlgorithm } from '@shopbench/search';
import { Procedures } from '../insertion/procedures';
import { destructionSize, flowshop, temperatureFactor } from '../shared-parameters';

/** Ruiz and Stützle (2007), with its local search. */
export const iteratedGreedy = defineAlgorithm({
  ...flowshop,
  name: 'iterated-greedy',
  revision: 1,
  summary: 'The iterated greedy of Ruiz and Stützle',
  parameters: { destructionSize, temperatureFactor },
  search(context) {
    const { parameters, budget } = context;
    const procedures = new Procedures(context);

    let current = procedures.insertionImprovement(procedures.start());
    const accepts = procedures.acceptance(parameters.temperatureFactor);
    while (budget.proceed()) {
      const rebuilt = procedures.destructConstruct(current, parameters.destructionSize);
      const candidate = procedures.insertionImprovement(rebuilt);
      if (accepts(candidate, current)) current = candidate;
      budget.countIteration();
    }
  },
});
