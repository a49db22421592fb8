import type { Tally } from '@shopbench/statistics';

export type Clock = 'cpu' | 'wall';
/** Under `mixed`, each algorithm's times are on the clock of its own budget. */
export type Clocks = Clock | 'mixed';

/** A cactus plot. An instance is solved once more than half of an algorithm's runs on it have solved it. */
export interface Cactus {
  clock: Clocks;
  /** How many every algorithm has been run on. A run that failed solves nothing. */
  instances: number;
  /** The longest budget; under a budget in steps, the longest run. */
  horizonMs: number;
  /** The soonest first. */
  curves: { algorithm: string; solved: { instance: string; ms: number }[] }[];
}

export interface TargetCactus extends Cactus {
  /** How far the target lies above the reference, in percent of it. */
  tolerance: number;
}

/** The mean deviations of a and b on each instance that both finished. The tally is a's. */
export interface HeadToHead extends Tally {
  a: string;
  b: string;
  points: { instance: string; a: number; b: number }[];
}
