import { isTie } from '@shopbench/statistics';
import type { Leader, Results } from '@shopbench/sweep';
import { compare } from './analysis/comparison';
import { Fronts } from './analysis/fronts';
import { mergeResults } from './analysis/merge';
import { resolveReferences, valueYardstick } from './analysis/references';
import { standings } from './analysis/standings';

/** One for each budget under which the report can rank. */
export function findLeaders(results: Results): Leader[] {
  const study = mergeResults([results]);
  const instances = resolveReferences(study);
  const fronts = Fronts.of(study);
  const yardstick = fronts?.yardstick() ?? valueYardstick(study, instances);
  const compared = fronts ? { ...study, quoted: [] } : study;
  const comparisons = study.budgets.map((budget) =>
    compare(compared, budget, { instances, yardstick, refuted: [] }),
  );
  return comparisons.flatMap(({ budget, algorithms, sharedInstances }) => {
    const ranked = standings(algorithms);
    if (ranked.length === 0) return [];
    const [{ meanRpd }] = ranked;
    return {
      budget,
      algorithms: ranked
        .filter((other) => isTie(other.meanRpd, meanRpd))
        .map(({ name, time, quotedFrom }) => ({
          name,
          overran: time.overran > 0,
          quoted: quotedFrom !== null,
        })),
      field: ranked.length,
      meanRpd,
      measure: fronts ? 'hypervolume' : 'value',
      deviation: yardstick.deviation,
      instances: sharedInstances.length,
    };
  });
}
