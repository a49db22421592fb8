import type { Outcome } from '@shopbench/search';
import type { Instance } from '@shopbench/shop';
import type { SolverNode } from './cluster';
import type { PieceSource } from './large-files';
import type { Program } from './program';
import type { Assignment, Lease } from './task';

/** How much of the end of a run's output is kept. */
export const LOG_BYTES = 64 * 1024;

/** The wall time to allow for each unit of a run's budget, when it must end within a job's limit. */
export const SLOWDOWN = 1.1;

/** How often a run's solver may fail before the run does. */
export const MAX_FAILURES = 3;
/** How often a signal may cut a run short before that counts as a failure. */
export const FREE_INTERRUPTIONS = 10;
export const INTERRUPTED = 'it was interrupted';

export function tooOftenInterrupted(how: string): string {
  return `${INTERRUPTED} more than ${FREE_INTERRUPTIONS} times, last: ${how}`;
}

/** How an attempt ended. Without an outcome or a failure, the node hands the run back. */
export interface Delivery {
  lease: Lease;
  outcome?: Outcome;
  failure?: string;
  /** The end of what the solver printed, with an outcome or a failure. */
  log?: string;
  /** How a signal from outside cut the run short. */
  interruption?: string;
  /** The run was claimed, and its turn never came. */
  unstarted?: boolean;
  /** How long the run waited for its slots after the claim. */
  waitedMs?: number;
}

export interface Pulse {
  intervalMs: number;
  /** Runs that were cancelled or finished elsewhere. */
  unwantedRunIds: string[];
  /** Waiting runs that another node could start now. */
  startableElsewhere?: string[];
}

export interface ClaimTerms {
  /** A node that must leave soon takes only timed runs up to this long. */
  maxBudgetMs?: number;
  /** It has only this many slots to fill. No run is ever wider than the node. */
  maxThreads?: number;
  /** Finished runs whose verification drags on. It wants no more of their experiments for now. */
  laggingRunIds?: string[];
  signal: AbortSignal;
}

export interface HeartbeatTerms {
  /** The node finishes the runs in hand and takes no more. */
  draining?: boolean;
  /** Runs in hand that wait for slots. */
  waitingRunIds?: string[];
  signal?: AbortSignal;
}

/** All that a solver node can ask of a coordinator. Every call is safe to repeat. */
export interface Dispatch extends PieceSource {
  /** Waits for a run, and gives up after a while. */
  claim(node: SolverNode, terms: ClaimTerms): Promise<Assignment | undefined>;
  heartbeat(node: SolverNode, leases: Lease[], terms?: HeartbeatTerms): Promise<Pulse>;
  /** Resolves after the commit. */
  deliver(
    node: SolverNode,
    delivery: Delivery,
    signal?: AbortSignal,
  ): Promise<{ rejection?: string }>;
  leave(nodeId: string): Promise<void>;
  instance(hash: string): Promise<Instance>;
  program(hash: string): Promise<Program>;
}
