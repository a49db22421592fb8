import { maximum, mean, minimum } from '@shopbench/statistics';
import { groupBy } from '@shopbench/text';
import type { AlgorithmSummary, Measurement } from '../report';
import type { FinishedRun } from '../study';

interface Reading {
  instance: string;
  value: number;
}

/** Of one algorithm's runs under one budget. */
export function summariseMetrics(
  runs: FinishedRun[],
): Pick<AlgorithmSummary, 'metrics' | 'peakMemoryMb'> {
  const counts = runs.flatMap(({ instance, metrics = {} }) =>
    Object.entries(metrics).map(([name, value]) => ({ name, instance, value })),
  );
  const memory = runs.flatMap(({ instance, peakMemoryMb: value }) =>
    value === undefined ? [] : { instance, value },
  );
  return {
    metrics: [...groupBy(counts, ({ name }) => name)]
      .map(([name, readings]) => ({ name, ...summarise(readings) }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
    peakMemoryMb: memory.length > 0 ? summarise(memory) : null,
  };
}

function summarise(readings: Reading[]): Measurement {
  const valuesOf = (some: Reading[]) => some.map(({ value }) => value);
  const byInstance = [...groupBy(readings, ({ instance }) => instance).values()];
  const values = valuesOf(readings);
  return {
    mean: mean(byInstance.map((seeds) => mean(valuesOf(seeds)))),
    lowest: minimum(values),
    highest: maximum(values),
    runs: values.length,
    instances: byInstance.length,
  };
}
