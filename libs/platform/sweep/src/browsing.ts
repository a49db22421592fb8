// What the dashboard's routes answer, beyond `ClusterStatus`.
import type { ParameterValues } from '@shopbench/search';
import type { RunSummary } from './results';

/** A run with the columns of `run_results` that judge it. */
export interface JudgedRun extends RunSummary {
  reference?: number;
  referenceSource?: string;
  rpd?: number;
  /** What `rpd` is a deviation of. */
  measure?: 'value' | 'hypervolume';
  overran: boolean;
}

export interface ExperimentFacts {
  name: string;
  /** ISO 8601. */
  createdAt: string;
  lastFinishedAt?: string;
  /** The labels in its file. */
  algorithms: string[];
  isTuning: boolean;
  /** Some run has claimed a bound, for the whole instance or for a part. */
  hasClaims: boolean;
  /** Runs of the present grid that overran their budget. */
  overruns: number;
  /** Runs whose bound lies above a verified value or the reference, retired ones included. */
  refutedRunIds: string[];
}

/** Who has the lowest mean deviation under one budget, as the report has it. */
export interface Leader {
  budget: string;
  /** Several in a tie. */
  algorithms: { name: string; overran: boolean; quoted: boolean }[];
  /** How many were ranked, these included. */
  field: number;
  meanRpd: number;
  measure: 'value' | 'hypervolume';
  deviation: 'percentage' | 'index';
  instances: number;
}

/** A setting of a tuning, over the trials of the races. */
export interface SettingStanding {
  /** From 1. */
  place: number;
  label: string;
  /** Those in which the settings differ, without this setting's inactive ones. */
  parameters: ParameterValues;
  done: number;
  failed: number;
  open: number;
  overruns: number;
  /** Mean percent above the first setting, on the trials that both finished. */
  behind?: number;
  /** Finished runs on the test instances, which have no say in the place. */
  testRuns: number;
}

export interface Findings {
  leaders: Leader[];
  /** Of a tuning, in place of `leaders`. */
  frontRunner?: SettingStanding;
  proofs: { instances: number; optimal: number; refuted: string[]; caveats: string[] };
}
