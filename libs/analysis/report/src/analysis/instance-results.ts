import { maximum, mean, median, minimum, standardDeviation } from '@shopbench/statistics';
import { overran } from '@shopbench/sweep';
import { groupBy } from '@shopbench/text';
import type { InstanceResult } from '../report';
import type { FinishedRun, Study } from '../study';
import { percentOf, type Standard, type Yardstick } from './references';

/** Averages the seeds of one budget's runs, in the study's order of instances and algorithms. */
export function summariseInstances(
  study: Study,
  runs: FinishedRun[],
  quoted: InstanceResult[],
  yardstick: Yardstick,
): InstanceResult[] {
  const runsOn = groupBy(runs, (run) => run.instance);
  const quotedOn = groupBy(quoted, (result) => result.instance);
  return study.instances.flatMap(({ name }) => {
    const standard = yardstick.standards.get(name);
    const onInstance = runsOn.get(name);
    if (!standard || !onInstance) return [];
    const runsOf = groupBy(onInstance, (run) => run.algorithm);
    const own = study.algorithms.flatMap(({ label }) => {
      const seeds = runsOf.get(label);
      return seeds ? [summariseSeeds(seeds, standard, yardstick)] : [];
    });
    return [...own, ...(quotedOn.get(name) ?? [])];
  });
}

export function summariseSeeds(
  runs: FinishedRun[],
  { reference, scale }: Standard,
  { scoreOf, higherIsBetter }: Yardstick,
): InstanceResult {
  const scores = runs.map(scoreOf);
  const excesses = scores.map((score) => (higherIsBetter ? reference - score : score - reference));
  return {
    instance: runs[0].instance,
    algorithm: runs[0].algorithm,
    runs: runs.length,
    reference,
    best: higherIsBetter ? maximum(scores) : minimum(scores),
    mean: mean(scores),
    standardDeviation: standardDeviation(scores),
    median: median(scores),
    worst: higherIsBetter ? minimum(scores) : maximum(scores),
    meanRpd: percentOf(mean(excesses), scale),
    bestRpd: percentOf(minimum(excesses), scale),
    meanTimeToBestMs: meanOfAll(runs, 'timeToBestMs'),
    meanCpuMs: meanOfAll(runs, 'cpuMs'),
    meanWallMs: meanOfAll(runs, 'wallMs'),
    meanIterations: meanOfAll(runs, 'iterations'),
    hits: excesses.filter((excess) => percentOf(excess, scale) <= 0).length,
    overran: runs.filter(overran).length,
    quoted: null,
  };
}

/** Null unless every run has the figure. */
export function meanOfAll(
  runs: FinishedRun[],
  field: 'timeToBestMs' | 'cpuMs' | 'wallMs' | 'iterations',
) {
  const figures = runs.flatMap((run) => run[field] ?? []);
  return figures.length > 0 && figures.length === runs.length ? mean(figures) : null;
}
