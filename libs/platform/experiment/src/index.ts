export { limitAt, parseBudget } from './budgets';
export { loadExperiment } from './load-experiment';
export { checkExperimentName, experimentJsonSchema } from './schema';
export { starterExperiment } from './starter';
export { loadTuning, type Tuning } from './load-tuning';
export type { Constraints, Prohibition } from './constraints';
export type { TunedParameter } from './tuned-parameters';
