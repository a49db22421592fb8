import { comparePoints, covers, type Criteria, type Measures } from '@shopbench/shop';
import { hypervolume, maximum, minimum, type Point } from '@shopbench/statistics';
import { groupBy } from '@shopbench/text';
import type { MergedFront } from '../report';
import { isFinished, type FinishedRun, type Study } from '../study';
import type { Yardstick } from './references';

export const REFERENCE_POINT_RULE =
  "In each criterion, an instance's reference point lies beyond the worst value on any run's " +
  'front by a tenth of the range of those values, rounded up and at least 1.';

/** For each instance, the points that no run of any algorithm or budget dominates. */
export function mergeFronts({ instances, runs }: Study): MergedFront[] {
  const withFront = runs.filter(isFinished).filter(({ front }) => front.length > 0);
  const runsOn = groupBy(withFront, (run) => run.instance);
  return instances.flatMap(({ name }) => {
    const own = runsOn.get(name);
    return own ? [mergeFront(name, own)] : [];
  });
}

/** Each point once, in an order in which it can only be dominated by one before it. */
function distinctFinds(runs: FinishedRun[]) {
  const finds = runs.flatMap((run) => run.front.map((point) => ({ run, point })));
  const distinct = [...groupBy(finds, ({ point }) => toPoint(point).join()).values()];
  return distinct.sort((a, b) => comparePoints(toPoint(a[0].point), toPoint(b[0].point)));
}

function undominated(candidates: ReturnType<typeof distinctFinds>): MergedFront['points'] {
  const points: MergedFront['points'] = [];
  for (const same of candidates) {
    const { makespan, totalWorkload, maxWorkload } = same[0].point;
    if (points.some(({ foundBy, ...point }) => covers(toPoint(point), toPoint(same[0].point))))
      continue;
    const finders = groupBy(same, ({ run }) => JSON.stringify([run.algorithm, run.budget]));
    const foundBy = [...finders.values()].map((group) => ({
      algorithm: group[0].run.algorithm,
      budget: group[0].run.budget,
      runs: group.length,
    }));
    points.push({ makespan, totalWorkload, maxWorkload, foundBy });
  }
  return points;
}

function mergeFront(instance: string, runs: FinishedRun[]): MergedFront {
  const candidates = distinctFinds(runs);
  const points = undominated(candidates);
  const byAlgorithm = [...groupBy(runs, (run) => run.algorithm)].map(([algorithm, own]) => ({
    algorithm,
    points: undominated(distinctFinds(own)).map(({ foundBy, ...point }) => point),
  }));

  const beyond = (criterion: keyof Criteria) => {
    const values = candidates.map(([{ point }]) => point[criterion]);
    return maximum(values) + Math.max(1, Math.ceil((maximum(values) - minimum(values)) / 10));
  };
  const referencePoint = {
    makespan: beyond('makespan'),
    totalWorkload: beyond('totalWorkload'),
    maxWorkload: beyond('maxWorkload'),
  };
  return {
    instance,
    referencePoint,
    hypervolume: volumeOf(
      points.map(({ foundBy, ...point }) => point),
      referencePoint,
    ),
    points,
    byAlgorithm,
  };
}

export function hypervolumeYardstick(fronts: MergedFront[]): Yardstick {
  const referencePoints = new Map(fronts.map((front) => [front.instance, front.referencePoint]));
  return {
    higherIsBetter: true,
    deviation: 'percentage',
    scoreOf: ({ instance, front }) => {
      const referencePoint = referencePoints.get(instance);
      return referencePoint ? volumeOf(front, referencePoint) : 0;
    },
    standards: new Map(
      fronts.map(({ instance, hypervolume }) => [
        instance,
        { reference: hypervolume, scale: hypervolume },
      ]),
    ),
  };
}

function volumeOf(front: Measures[], referencePoint: Criteria): number {
  return hypervolume(front.map(toPoint), toPoint(referencePoint));
}

function toPoint({ makespan, totalWorkload, maxWorkload }: Measures): Point {
  return [makespan, totalWorkload, maxWorkload];
}
