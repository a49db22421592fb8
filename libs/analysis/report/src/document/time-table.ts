import { exact, fixed } from '@shopbench/text';
import { isWallOrThreaded } from '../analysis/clocks';
import type { Comparison } from '../report';
import { deviation } from '../wording';
import { withoutEmptyColumns, type Table } from './blocks';
import { atBudget } from './deviation-tables';
import { nameCell } from './marks';

/** Without rows where no time is known, as for results from a file. */
export function timeTable(comparison: Comparison): Table {
  const timed = comparison.algorithms.filter(
    ({ time }) => (time.meanCpuMs ?? time.meanWallMs) !== null,
  );
  const showsWall = timed.some(isWallOrThreaded);
  const percent = (share: number | null) => (share === null ? null : 100 * share);
  const isAnyLate = timed.some(({ time }) => time.tooLate > 0);
  const lateness =
    'Better too late: runs with a better schedule after the budget, which is not credited. ' +
    'Points lost: by how much those would have lowered the mean deviation.';
  return withoutEmptyColumns({
    kind: 'table',
    id: 'time',
    caption: `The ${showsWall ? '' : 'CPU '}time that a run used${atBudget(comparison)}, over all finished runs.`,
    columns: [
      { title: 'Algorithm' },
      { title: 'Runs', format: exact },
      { title: 'Clock' },
      { title: 'Threads', format: exact },
      { title: 'Mean wall (ms)', format: fixed(1) },
      { title: 'Mean CPU (ms)', format: fixed(1) },
      { title: 'Mean % of budget', format: fixed(1) },
      { title: 'Highest % of budget', format: fixed(1) },
      { title: 'Overran', format: exact },
      { title: 'Better too late', format: exact },
      { title: 'Points lost', format: deviation },
      { title: 'Mean iterations', format: fixed(1) },
    ],
    keyColumns: 1,
    rows: timed.map((algorithm) => {
      const { time, runs, clock, threads } = algorithm;
      return [
        nameCell(algorithm),
        runs.done,
        ...[clock === 'wall' ? 'wall' : 'CPU', threads, time.meanWallMs].map((cell) =>
          showsWall ? cell : null,
        ),
        time.meanCpuMs,
        percent(time.meanShare),
        percent(time.largestShare),
        time.meanShare === null ? null : time.overran,
        isAnyLate ? time.tooLate : null,
        time.lostRpd,
        time.meanIterations,
      ];
    }),
    notes: isAnyLate ? [lateness] : [],
  });
}
