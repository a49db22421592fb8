import type { Budget } from '@shopbench/search';
import type { Instance, Objective, Problem } from '@shopbench/shop';
import type { OrderEvaluator } from '../evaluator/order-evaluator';

export interface FlowshopProblem extends Problem {
  /** All that the algorithms know of the problem. */
  evaluator(instance: Instance, objective: Objective): OrderEvaluator;
  /** The temperature at which orders of good makespan come apart. Measured, if left out. */
  meltingPoint?(instance: Instance): number;
  /** Time that `annealed-greedy` anneals for each unit that it rebuilds. None, if left out. */
  annealingOdds?: number;
  /** Orders that may be better to start from than NEH's. */
  starts?(instance: Instance, budget: Budget): Iterable<number[]>;
}
