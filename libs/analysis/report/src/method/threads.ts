import { counted, groupBy, list } from '@shopbench/text';
import { usedExtraCores, wasShortOfCpu } from '../analysis/solver-warnings';
import { isFinished, type Study, type StudyRun } from '../study';

/** A file of results says nothing of threads. */
export function describeThreads({ problem, algorithms, runs }: Study): string[] {
  if (problem === undefined) return [];
  const threadsOf = new Map(runs.map(({ algorithm, threads = 1 }) => [algorithm, threads]));
  const groups = groupBy(algorithms, ({ label }) => threadsOf.get(label) ?? 1);
  const clauses = [...groups]
    .sort(([a], [b]) => b - a)
    .map(([threads, own]) => {
      const entries = [...new Set(own.map(({ label, variant }) => variant?.of ?? label))];
      const who = groups.size > 1 ? list(entries, 20) : 'Each run';
      const verb = groups.size > 1 && entries.length > 1 ? 'were' : 'was';
      return `${who} ${verb} given ${threads === 1 ? 'one thread' : `${threads} threads`}`;
    });
  const sumsThreads = runs.some(
    ({ threads = 1, clock, budgetMs }) => threads > 1 && !clock && budgetMs !== undefined,
  );
  const whole = runs.filter(isFinished).map((run) => run.uncut ?? run);
  const admit = (isAffected: (run: StudyRun) => boolean, what: string) => {
    const affected = whole.filter(isAffected);
    const names = list([...new Set(affected.map(({ algorithm }) => algorithm))]);
    return affected.length > 0 ? `${counted(affected.length, 'run')} of ${names} ${what}.` : [];
  };
  return [
    `${clauses.join('; ')}.`,
    sumsThreads ? 'CPU time is summed over the threads.' : [],
    admit(usedExtraCores, 'used more cores than that'),
    admit(wasShortOfCpu, 'used much less CPU time than threads × wall time'),
  ].flat();
}
