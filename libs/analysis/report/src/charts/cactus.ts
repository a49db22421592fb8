import { maximum, minimum } from '@shopbench/statistics';
import type { Cactus } from '../plots';
import { lineChart, thin, type Series } from './curves';
import { fitText, type Frame } from './theme';

/** A logarithmic axis has no zero, so anything sooner is drawn here. */
const SOONEST_MS = 0.01;

export function cactusChart(
  { curves, instances, horizonMs }: Cactus,
  series: Series[],
  titles: { x: string; y: string },
  frame: Frame,
) {
  const drawn = curves
    .filter(({ algorithm }) => series.some(({ key }) => key === algorithm))
    .map(({ algorithm, solved }) => ({
      algorithm,
      steps: thin(solved.map(({ ms }, index) => ({ x: Math.max(ms, SOONEST_MS), y: index + 1 }))),
    }));
  const times = drawn.flatMap(({ steps }) => steps.map(({ x }) => x));
  // The margins keep a step at either end off the edge of the plot.
  const end = 1.1 * maximum([horizonMs, SOONEST_MS, ...times]);
  const start = minimum([end / 10, ...times]) / 1.5;
  return lineChart(frame, {
    series,
    curves: new Map(
      drawn.map(({ algorithm, steps }) => [
        algorithm,
        [{ x: start, y: 0 }, ...steps, { x: end, y: steps.at(-1)?.y ?? 0 }],
      ]),
    ),
    interpolate: 'step-after',
    x: {
      title: titles.x,
      scale: { type: 'log', domain: [start, end], nice: false },
      axis: { values: logTicks(start, end), format: ',~r', labelOverlap: 'greedy' },
    },
    y: {
      title: fitText(titles.y, frame.height, frame),
      scale: { domain: [0, instances], nice: false },
      axis: { format: ',d', tickCount: Math.min(instances, 5), tickMinStep: 1 },
    },
  });
}

function logTicks(start: number, end: number): number[] {
  const digits = end / start > 1000 ? [1] : [1, 2, 5];
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(start)); 10 ** power <= end; power++) {
    ticks.push(...digits.map((digit) => digit * 10 ** power));
  }
  return ticks.filter((tick) => tick >= start && tick <= end);
}
