import { exact, type NumberFormat } from '@shopbench/text';
import type { Comparison } from '../report';
import type { Table } from './blocks';
import { atBudget } from './deviation-tables';
import { nameCell } from './marks';

const MAX_OPEN_ROWS = 40;

/** A metric may be a count of billions or a loss of a millionth. */
const readable: NumberFormat = (value) =>
  String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));

/** Without rows where no run has a metric or its peak memory. */
export function metricTable(comparison: Comparison): Table {
  const rows = comparison.algorithms.flatMap((algorithm) => {
    const { metrics, peakMemoryMb } = algorithm;
    const memory = peakMemoryMb ? [{ name: 'Peak memory (MB)', ...peakMemoryMb }] : [];
    return [...metrics, ...memory].map(({ name, mean, lowest, highest, runs, instances }) => [
      nameCell(algorithm),
      name,
      ...[mean, lowest, highest, instances, runs, algorithm.runs.done],
    ]);
  });
  return {
    kind: 'table',
    id: 'metrics',
    caption:
      `Peak memory, and the solvers' own unverified metrics${atBudget(comparison)}. Each rests on ` +
      'the runs that have it; the mean averages the seeds of an instance first.',
    columns: [
      { title: 'Algorithm' },
      { title: 'Metric' },
      ...['Mean', 'Lowest', 'Highest'].map((title) => ({ title, format: readable })),
      ...['Instances', 'Runs', 'Finished runs'].map((title) => ({ title, format: exact })),
    ],
    keyColumns: 2,
    rows,
    folded: rows.length > MAX_OPEN_ROWS,
  };
}
