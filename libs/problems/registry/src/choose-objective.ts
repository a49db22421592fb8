import {
  DEFAULT_WEIGHTS,
  frontOf,
  listedCriteria,
  MAX_CRITERIA,
  objectiveNamed,
  WEIGHTED,
  type Objective,
  type Problem,
  type Weights,
} from '@shopbench/shop';
import { didYouMean, InputError } from '@shopbench/text';

/** The objective that a user means by a name, by a list of names, or by names joined with commas. */
export function chooseObjective(
  problem: Problem,
  written: string | string[] = problem.objectives[0],
  weights: Weights = DEFAULT_WEIGHTS,
): Objective {
  const isOneName = typeof written === 'string' && problem.objectives.includes(written);
  const names =
    typeof written !== 'string' || isOneName
      ? [written].flat()
      : written.split(',').map((name) => name.trim());
  const [name] = names;
  const single: Objective = name === WEIGHTED ? { name, weights } : objectiveNamed(name);
  const objective = names.length > 1 ? frontOf(names) : single;
  checkObjective(problem, objective);
  return objective;
}

export function checkObjective(problem: Problem, objective: Objective): void {
  const criteria = listedCriteria(objective);
  const known = criteria ? problem.criteria : problem.objectives;
  const unknown = (criteria ?? [objective.name]).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const use = criteria ? ' for a front' : '';
    throw new InputError(
      `a ${problem.name} has no objective ${unknown}${use}, only ${known.join(', ')}.${didYouMean(unknown, known)}`,
    );
  }
  checkFrontObjective(objective);
}

/** What can be said without the problem. */
export function checkFrontObjective(objective: Objective): void {
  const criteria = listedCriteria(objective);
  if (!criteria) return;
  if (criteria.length < 2 || criteria.length > MAX_CRITERIA) {
    throw new InputError(`a front has 2 to ${MAX_CRITERIA} objectives, not ${criteria.length}.`);
  }
  const repeated = criteria.find((name, i) => criteria.indexOf(name) < i);
  if (repeated !== undefined) throw new InputError(`the objective ${repeated} is listed twice.`);
}
