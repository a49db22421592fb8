import { mean } from '@shopbench/statistics';
import type { QuotedResults } from '@shopbench/sweep';
import { groupBy } from '@shopbench/text';
import type { Comparison, ReportInstance, SizeGroup } from '../report';
import type { Contestant } from './deviations';
import { quotedMean } from './quoted';

/** Instances of unknown size are in no group. */
export function groupBySize(
  shared: ReportInstance[],
  algorithms: (Contestant | undefined)[],
  quoted: QuotedResults[],
): Omit<Comparison['groups'], 'byFeature'> {
  const sized = shared.filter(({ jobs, machines }) => jobs !== null && machines !== null);
  const groups = (sizeOf: (instance: ReportInstance) => Pick<SizeGroup, 'jobs' | 'machines'>) =>
    [...groupBy(sized, (instance) => JSON.stringify(sizeOf(instance))).values()]
      .map((members) => ({
        ...sizeOf(members[0]),
        instances: members.length,
        meanRpd: meanRpdsOn(members, algorithms),
        quotedMeans: quoted.map((column) => quotedMean(column, sizeOf(members[0]), members)),
      }))
      .sort((a, b) => Number(a.jobs) - Number(b.jobs) || Number(a.machines) - Number(b.machines));
  return {
    bySize: groups(({ jobs, machines }) => ({ jobs, machines })),
    byJobs: groups(({ jobs }) => ({ jobs, machines: null })),
    byMachines: groups(({ machines }) => ({ jobs: null, machines })),
  };
}

/** Each algorithm's mean deviation on the instances; null for one that lacks any of them. */
export function meanRpdsOn(members: ReportInstance[], algorithms: (Contestant | undefined)[]) {
  return algorithms.map((contestant) => {
    const own = members.flatMap(({ name }) => contestant?.byInstance.get(name)?.meanRpd ?? []);
    return own.length === members.length ? mean(own) : null;
  });
}
