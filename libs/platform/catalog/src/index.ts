export {
  builtInAlgorithms,
  defaultAlgorithm,
  findBuiltIn,
  offersOf,
  problemsOf,
  recommendedAlgorithm,
} from './built-ins';
export { describeChangedFile } from './files/pinned-files';
export { programSettler, unrecordedFiles, type PossibleValues } from './files/settle-program';
export { checkVariable } from './command-settings';
export { loadAlgorithm } from './load-algorithm';
export { locateInModule } from '@shopbench/problems';
export { resolveProblem, sizeOf, tryUserProblem } from './resolve-problem';
export { fillPlaceholders } from './placeholders';
export * from './resolve-algorithm';
export { describeRange } from './parameter-values';
export { checkParameter, resolveParameters } from './resolve-parameters';
