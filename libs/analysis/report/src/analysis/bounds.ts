import { exceeds } from '@shopbench/shop';
import { maximum, mean, minimum } from '@shopbench/statistics';
import { usedMs } from '@shopbench/sweep';
import { counted, exact, groupBy } from '@shopbench/text';
import type { InstanceBound, RefutedClaim, ReportInstance } from '../report';
import { isFinished, type FinishedRun, type Study } from '../study';
import { percentOf } from './references';

const MAX_NAMED = 3;

/** The claimed bounds that lie above a verified value, or above a known one. */
export function findRefutedClaims({ runs, repeats = [], instances }: Study): RefutedClaim[] {
  const known = new Map(instances.map((instance) => [instance.name, instance]));
  const runsOn = groupBy([...runs, ...repeats].filter(isFinished), (run) => run.instance);
  return [...runsOn].flatMap(([instance, own]) => {
    const best = minimum(own.map(({ value }) => value));
    const { reference = Infinity, referenceSource = null } = known.get(instance) ?? {};
    return own.flatMap(({ provedBound, refutingValue = best, ...run }): RefutedClaim[] => {
      if (provedBound === undefined) return [];
      const verified = Math.min(best, refutingValue);
      const { algorithm, budget, seed = null, runId = null } = run;
      const claim = { instance, algorithm, budget, seed, runId, provedBound };
      if (exceeds(provedBound, verified)) {
        return [{ ...claim, value: verified, by: 'schedule', referenceSource: null }];
      }
      return exceeds(provedBound, reference)
        ? [{ ...claim, value: reference, by: 'reference', referenceSource }]
        : [];
    });
  });
}

/** One error for each algorithm and kind of evidence. */
export function stateRefutations(claims: RefutedClaim[]): string[] {
  const groups = groupBy(claims, ({ algorithm, by }) => JSON.stringify([algorithm, by]));
  return [...groups.values()].map((own) => {
    const [{ algorithm, by }] = own;
    const firsts = [...groupBy(own, ({ instance }) => instance).values()].map(([first]) => first);
    const evidence = by === 'schedule' ? 'a verified schedule has' : 'the reference is';
    const cases = firsts
      .slice(0, MAX_NAMED)
      .map(
        ({ instance, provedBound, value, runId }) =>
          `on ${instance}, run ${runId} claims that no value is below ${exact(provedBound)}, ` +
          `but ${evidence} ${exact(value)}`,
      );
    if (firsts.length > MAX_NAMED) {
      cases.push(`and so on for ${counted(firsts.length - MAX_NAMED, 'more instance')}`);
    }
    const advice =
      by === 'schedule'
        ? `Trust no bound or proof of ${algorithm} until that is explained.`
        : 'Either the bound or the reference is wrong.';
    return `The lower bound of ${algorithm} is refuted in ${counted(own.length, 'run')}: ${cases.join('; ')}. ${advice}`;
  });
}

/** What each algorithm proved on each instance under one budget. A refuted claim proves nothing. */
export function listBounds(
  runs: FinishedRun[],
  instances: ReportInstance[],
  refuted: RefutedClaim[],
): InstanceBound[] {
  const isFalse = new Set(refuted.map(({ runId }) => runId));
  const runsOn = groupBy(runs, (run) => run.instance);
  return instances.flatMap(({ name: instance }) =>
    [...groupBy(runsOn.get(instance) ?? [], (run) => run.algorithm)].flatMap(([algorithm, own]) => {
      const claims = own.filter(({ provedBound }) => provedBound !== undefined);
      if (claims.length === 0) return [];
      const sound = claims.filter(({ runId = null }) => !isFalse.has(runId));
      const value = minimum(own.map((run) => run.value));
      const bound = sound.length > 0 ? maximum(sound.map((run) => Number(run.provedBound))) : null;
      const optimal = bound !== null && !exceeds(value, bound);
      const times = sound
        .filter((run) => !exceeds(run.value, Number(run.provedBound)))
        .flatMap((run) => usedMs(run) ?? []);
      const hasGap = bound !== null && bound > 0;
      return {
        instance,
        algorithm,
        value,
        provedBound: bound,
        optimal,
        gap: optimal ? 0 : hasGap ? percentOf(value - bound, bound) : null,
        meanProofMs: times.length > 0 ? mean(times) : null,
        refuted: claims.length - sound.length,
      };
    }),
  );
}
