import { pairedDifferences, tally } from '@shopbench/statistics';
import type { HeadToHead } from '../plots';
import type { Contestant } from './deviations';

const MAX_RIVALS = 4;

/** The first of `ranked` against the next few. */
export function headToHead(
  ranked: { name: string }[],
  contestantOf: Map<string, Contestant>,
): HeadToHead[] {
  const [leader, ...rivals] = ranked
    .slice(0, 1 + MAX_RIVALS)
    .flatMap(({ name }) => contestantOf.get(name) ?? []);
  return rivals.map((rival) => {
    const points = [...leader.byInstance].flatMap(([instance, { meanRpd: a }]) => {
      const b = rival.byInstance.get(instance)?.meanRpd;
      return b === undefined ? [] : { instance, a, b };
    });
    const differences = pairedDifferences(
      points.map(({ a }) => a),
      points.map(({ b }) => b),
    );
    return { a: leader.name, b: rival.name, ...tally(differences), points };
  });
}
