export { SolverProcess, type SolverOptions } from './solver-process';
export { OutputTail } from './output-tail';
export { Pinning } from './pinning/pinning';
export { RunInterrupted } from './run-interrupted';
export { SolverFailure } from './solver-failure';
export { measureSpeedScore } from './speed-score';
export { addressSpaceFlags } from './address-space';
export { DEFAULT_ALLOWANCE } from './allowance';
export { DEFAULT_FILE_CACHE_MB, FileCache, type FileCacheSettings } from './large-files/file-cache';
