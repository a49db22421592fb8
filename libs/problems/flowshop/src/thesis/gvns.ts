import { defineAlgorithm } from '@shopbench/search';
import { Procedures, type Solution } from '../insertion/procedures';
import { destructionSize, flowshop, maxPerturbation } from '../shared-parameters';
import { randomInserts, randomSwap } from './random-moves';

type Neighbourhood = (solution: Solution) => Solution;

/** Büyükdağlı (2013), Figures 16 to 19. */
export const gvns = defineAlgorithm({
  ...flowshop,
  name: 'gvns',
  revision: 1,
  summary: 'General variable neighbourhood search over iterated greedy and iterated local search',
  parameters: { destructionSize, maxPerturbation },
  search(context) {
    const { parameters, random, budget } = context;
    const procedures = new Procedures(context);

    // The figures repeat RIS until it fails, but its first call already ends in a local optimum.
    const ris: Neighbourhood = (solution) => procedures.ris(solution, procedures.best);
    const inserts = ({ sequence }: Solution, count: number) =>
      procedures.evaluate(randomInserts(sequence, count, random));
    const vnd: Neighbourhood = (start) =>
      descend(start, [
        (solution) => ris(procedures.destructConstruct(solution, parameters.destructionSize)),
        (solution) => ris(inserts(solution, random.between(1, parameters.maxPerturbation))),
      ]);

    let current = procedures.start();
    while (budget.proceed()) {
      current = descend(current, [
        (solution) => vnd(inserts(solution, 1)),
        (solution) => vnd(procedures.evaluate(randomSwap(solution.sequence, random))),
      ]);
      budget.countIteration();
    }
  },
});

/** The loop of Figures 16 and 17: back to the first neighbourhood on a gain, else on to the next. */
function descend(start: Solution, neighbourhoods: Neighbourhood[]): Solution {
  let current = start;
  for (let k = 0; k < neighbourhoods.length;) {
    const candidate = neighbourhoods[k](current);
    if (candidate.value < current.value) {
      current = candidate;
      k = 0;
    } else {
      k++;
    }
  }
  return current;
}
