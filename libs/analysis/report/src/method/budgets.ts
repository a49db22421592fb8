import { isTie, maximum, minimum } from '@shopbench/statistics';
import { exact, groupBy, list } from '@shopbench/text';
import { clocksOf, TIME_NAMES } from '../analysis/clocks';
import type { Study } from '../study';
import { span } from './sentences';

export function describeBudgets({
  budgets,
  algorithms,
  runs,
  instances,
  stopsEarly = [],
}: Study): string[] {
  const sizes = new Map(
    instances.map(({ name, jobs = NaN, machines = NaN }) => [name, jobs * machines]),
  );
  const own = algorithms.filter(({ ownBudgets }) => ownBudgets);
  const labels = new Set(own.map(({ label }) => label));
  const spell = (label: string, some: Study['runs']) => {
    const [ms, steps] = (['budgetMs', 'budgetSteps'] as const).map((unit) =>
      some.flatMap((run) => run[unit] ?? []),
    );
    if (ms.length + steps.length === 0) return label;
    const [limits, unit] = ms.length > 0 ? [ms, 'ms'] : [steps, 'steps'];
    // The field's usual rule, where the limits follow it.
    const rates = some.map((run, index) => limits[index] / Number(sizes.get(run.instance)));
    const isBySize = minimum(limits) < maximum(limits) && isTie(minimum(rates), maximum(rates));
    const amount = isBySize ? `${exact(rates[0])} × jobs × machines` : span(limits);
    const limit = `${amount} ${unit}${ms.length > 0 ? ` of ${TIME_NAMES[clocksOf(some)]}` : ''}`;
    return label.startsWith(`${amount} ${unit}`) ? limit : `${label} (${limit})`;
  };
  const runsAt = groupBy(runs, (run) => run.budget);
  const common = budgets
    .filter(({ label }) => label !== '')
    .map(({ label }) =>
      spell(
        label,
        (runsAt.get(label) ?? []).filter((run) => !labels.has(run.algorithm)),
      ),
    );
  const exceptions = [...groupBy(own, ({ label, variant }) => variant?.of ?? label)].map(
    ([entry, [{ label, ownBudgets = [] }]]) => {
      const spelled = ownBudgets.map((budget, index) =>
        spell(
          budget.label,
          (runsAt.get(budgets[index].label) ?? []).filter((run) => run.algorithm === label),
        ),
      );
      return `${entry} had a budget of its own, ${list([...new Set(spelled)])}.`;
    },
  );
  return [
    common.length > 0
      ? `The ${common.length === 1 ? 'budget of a run was' : 'budgets of a run were'} ${list(common, Infinity)}.`
      : [],
    exceptions,
    stopsEarly.map(
      ({ experiment, at }) =>
        `A run of ${experiment} ended sooner if it reached the instance's ${at}.`,
    ),
  ].flat();
}
