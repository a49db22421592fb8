import type { Objective } from '@shopbench/shop';
import { hasNormalisedVolume, NORMALISED_REFERENCE } from '@shopbench/statistics';
import type { Citations } from './citations';
import type { Findings } from './sentences';

/** How the fronts on an instance are scaled, and where the reference point lies. */
export function stateNormalisation(objective: Objective): string {
  const scaling =
    "each objective is scaled so that its lowest value on any run's front of the instance is 0 " +
    'and its highest is 1; one that has a single value is 0.';
  return hasNormalisedVolume(objective)
    ? `For all indicators, ${scaling} The reference point is ${NORMALISED_REFERENCE} in every objective.`
    : "In each criterion, an instance's reference point lies beyond the worst value on any run's " +
        'front by a tenth of the range of those values, rounded up and at least 1. ' +
        `The hypervolume is in the criteria's own units. For IGD+ and epsilon, ${scaling}`;
}

export function describeFronts(report: Findings, citations: Citations): string[] {
  const { objective, measure, comparisons } = report;
  if (!objective || measure !== 'hypervolume') return [];
  const all = comparisons.flatMap(({ indicators }) => indicators ?? []);
  return [
    'The merged front of an instance holds the points that no run of any algorithm or budget dominates.',
    stateNormalisation(objective),
    `We also give IGD+${citations.cite('ishibuchi2015')} and the additive epsilon indicator${citations.cite('zitzler2003')}, with the merged front as the reference set.`,
    all.some(({ coverage }) => coverage.length > 0)
      ? `The coverage C(a, b)${citations.cite('zitzler1999')} is the share of the points of a run of b that a run of a dominates or equals, averaged over all pairs of their runs on an instance. Each indicator is tested on its own.`
      : [],
    all.some(({ attainment }) => attainment.length > 0)
      ? `The best, median and worst attainment surfaces${citations.cite('fonseca1996')} bound what one run, at least half of the runs and all runs dominate.`
      : [],
  ].flat();
}
