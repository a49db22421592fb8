// For those who check other people's results: a user's code runs only in a sandbox here.
import {
  measureNamesOf,
  type Instance,
  type Measures,
  type Objective,
  type Solution,
  type Timetable,
} from '@shopbench/shop';
import { problemOf } from './problem-of';

/** The sandbox has a time limit for each question, which a whole front could pass. */
const SOLUTIONS_PER_QUESTION = 32;

/** For each solution, at least the measures that the objective is made of. */
export async function measureSafely(
  instance: Instance,
  objective: Objective,
  solutions: Solution[],
): Promise<Measures[]> {
  const names = measureNamesOf(objective);
  if (!instance.userProblem) {
    return solutions.map((solution) => problemOf(instance).measure(instance, solution, names));
  }
  const { askSandbox } = await import('./user/sandbox/sandbox');
  const measures: Measures[] = [];
  while (measures.length < solutions.length) {
    const some = solutions.slice(measures.length, measures.length + SOLUTIONS_PER_QUESTION);
    measures.push(...((await askSandbox({ instance, solutions: some, names })) as Measures[]));
  }
  return measures;
}

export async function timetableSafely(instance: Instance, solution: Solution): Promise<Timetable> {
  if (!instance.userProblem) return problemOf(instance).timetable(instance, solution);
  const { askSandbox } = await import('./user/sandbox/sandbox');
  return (await askSandbox({ instance, solutions: [solution] }))[0] as Timetable;
}
