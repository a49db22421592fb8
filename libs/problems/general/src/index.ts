import type { Algorithm } from '@shopbench/search';
import { annealing } from './annealing';
import { genetic } from './genetic';
import { nsgaII } from './nsga-ii';
import { paretoSearch } from './pareto-search';

export { findFeasible } from './find-feasible';
export { Moves } from './moves';

export const generalAlgorithms: Algorithm[] = [annealing, genetic, nsgaII, paretoSearch];
