import { counted, exact } from '@shopbench/text';
import { mostSolved } from '../analysis/cactus';
import { explainClocks, TIME_NAMES } from '../analysis/clocks';
import { standings } from '../analysis/standings';
import { cactusChart } from '../charts/cactus';
import { scatterChart } from '../charts/scatter';
import { MAX_CHARTED, MAX_STYLES } from '../charts/theme';
import type { Cactus, TargetCactus } from '../plots';
import type { Comparison, Report } from '../report';
import { capitalised, DEVIATIONS, slug } from '../wording';
import type { Block, Figure } from './blocks';
import { atBudget, meanTitle } from './deviation-tables';
import { markedName, marksOf, summaryFinder } from './marks';

export function cactusBlocks(report: Report, comparison: Comparison): Block[] {
  const { timeToTarget, timeToProof } = comparison;
  const ownBest = report.instances.some(({ ownBest }) => ownBest)
    ? ' Where no value is known, the reference is the best in this experiment.'
    : '';
  const blocks = timeToTarget.map((plot, index): Block => {
    const goal = `solved to ${describeTarget(plot)}`;
    if (mostSolved(plot) === 0) {
      return { kind: 'text', text: `No algorithm has an instance ${goal} in most of its runs.` };
    }
    const id = index === 0 ? 'time-to-target' : 'time-to-wider-target';
    const axis = plot.tolerance > 0 ? `within ${exact(plot.tolerance)} %` : 'at the reference';
    return cactusFigure(id, plot, comparison, { goal, axis, remark: ownBest });
  });
  if (!timeToProof) return blocks;
  const goal = 'proved optimal';
  const remark = ' A proof is a claim that nothing has refuted.';
  return [
    ...blocks,
    cactusFigure('time-to-proof', timeToProof, comparison, { goal, axis: goal, remark }),
  ];
}

function describeTarget({ tolerance }: TargetCactus): string {
  return tolerance > 0 ? `within ${exact(tolerance)} % of the reference` : 'the reference';
}

function cactusFigure(
  id: string,
  plot: Cactus,
  comparison: Comparison,
  { goal, axis, remark }: { goal: string; axis: string; remark: string },
): Figure {
  const { algorithms } = comparison;
  // The same order as in the other line charts, so that an algorithm keeps its style.
  const ranked = standings(algorithms);
  const ordered = algorithms.length > MAX_STYLES && ranked.length > 0 ? ranked : algorithms;
  const shown = ordered.slice(0, MAX_CHARTED);
  const series = shown.map((a) => ({ key: a.name, name: markedName(a) }));
  const drawn = shown.filter(({ name }) => plot.curves.some(({ algorithm }) => algorithm === name));
  const omitted =
    drawn.length < plot.curves.length
      ? ` The ${drawn.length} of ${plot.curves.length} with the lowest mean deviation are drawn.`
      : '';
  const steps = drawn.some(({ time }) => time.meanShare === null)
    ? ' A budget in steps does not give equal time.'
    : '';
  const titles = { x: `${capitalised(TIME_NAMES[plot.clock])} (ms)`, y: `Instances ${axis}` };
  return {
    kind: 'figure',
    id,
    caption:
      `Instances ${goal} against time${atBudget(comparison)}, out of ${plot.instances}. An ` +
      'instance counts once more than half of its seeds have got there; a run that failed, or ' +
      `got there after its budget, has not.${remark}${explainClocks(drawn)}${steps}${omitted}`,
    marks: drawn.flatMap(marksOf),
    draw: (frame) => cactusChart(plot, series, titles, frame),
  };
}

export function headToHeadFigures(report: Report, comparison: Comparison): Figure[] {
  const summaryOf = summaryFinder(comparison);
  const { noun, unit } = DEVIATIONS[report.deviation];
  return comparison.headToHead.map((duel) => {
    const [a, b] = [summaryOf(duel.a), summaryOf(duel.b)];
    const names = { a: markedName(a), b: markedName(b) };
    return {
      kind: 'figure',
      id: `against-${slug(duel.b)}`,
      caption:
        `${meanTitle(report)} of ${duel.a} and ${duel.b} on each of ` +
        `${counted(duel.points.length, 'instance')}${atBudget(comparison)}. ${duel.a} is better on ` +
        `${duel.better} (above the diagonal), equal on ${duel.equal} and worse on ${duel.worse}. ` +
        'Points that overlap are drawn once.',
      marks: [a, b].flatMap(marksOf),
      draw: (frame) => scatterChart(duel, names, unit ? `${noun} (%)` : noun, frame),
    };
  });
}
