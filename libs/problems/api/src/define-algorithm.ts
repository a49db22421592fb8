import type { Parameters, SearchContext, ValuesOf } from '@shopbench/search';

/** There is no revision to keep up: the hash of a module's code is part of each run's identity. */
export interface AlgorithmDefinition<Declared extends Parameters> {
  /** The label in tables, unless the experiment gives another. */
  name: string;
  summary?: string;
  problem?: string;
  /**
   * `orders` is every problem whose solution is an order of the jobs, and `parts` every one that has
   * an `encoding`. Both include users' own.
   */
  furtherProblems?: readonly string[] | 'orders' | 'parts';
  /** Makespan alone, if left out. */
  objectives?: readonly string[];
  /** Whether it finds the front of a list of objectives, through `best.offerPoint`. */
  fronts?: boolean;
  parameters?: Declared;
  search(context: SearchContext<ValuesOf<Declared>>): void;
}

/** Infers the types of `context.parameters` from the declared parameters. */
export function defineAlgorithm<Declared extends Parameters = Record<never, never>>(
  definition: AlgorithmDefinition<Declared>,
): AlgorithmDefinition<Declared> {
  return definition;
}
