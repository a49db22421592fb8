import { CRITERIA, PARETO, weigh, weightsOf, type ReleasedObjective } from './released';

export type Objective =
  | ReleasedObjective
  // `never` lets a test for `weighted` still reach the weights.
  | { name: string; weights: never; criteria?: string[] };

/** What a problem has measured on a solution, by name. Lower is better. */
export type Measures = Record<string, number>;

export const MAX_CRITERIA = 5;

/** Any single objective but `weighted`. */
export function objectiveNamed(name: string): Objective {
  return { name } as Objective;
}

/** The objective whose result is the Pareto front of these measures. */
export function frontOf(criteria: string[]): Objective {
  return { name: criteria.join(), criteria } as Objective;
}

/** The measures that the user listed for a front. The objective `pareto` lists none. */
export function listedCriteria(objective: Objective): string[] | undefined {
  return 'criteria' in objective ? objective.criteria : undefined;
}

/** The measures that span a run's front. Undefined for a single objective. */
export function criteriaOf(objective: Objective): readonly string[] | undefined {
  return objective.name === PARETO ? CRITERIA : listedCriteria(objective);
}

/** The measures that the objective is made of. */
export function measureNamesOf(objective: Objective): readonly string[] {
  return weightsOf(objective) ? CRITERIA : (criteriaOf(objective) ?? [objective.name]);
}

/** A front has no single value, so a run's value is the lowest that it has in the first criterion. */
export function valueNameOf(objective: Objective): string {
  return criteriaOf(objective)?.[0] ?? objective.name;
}

export function objectiveValue(objective: Objective, measures: Measures): number {
  const weights = weightsOf(objective);
  return weights ? weigh(weights, measures) : measures[valueNameOf(objective)];
}
