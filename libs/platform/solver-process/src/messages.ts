import type { Assignment, Program, Task } from '@shopbench/sweep';
import type { Outcome } from '@shopbench/search';
import type { Instance } from '@shopbench/shop';
import type { Allowance } from './allowance';
import type { ProcessState } from './process-table';

export type SolverTask = Task & Pick<Assignment, 'shorter'>;

/** An instance or a program is left out when it is that of the request before. */
export interface Request {
  task: SolverTask;
  allowance: Allowance;
  instance?: Instance;
  program?: Program;
}

/** Sent when a search starts, at its first schedule, and each CPU second while it takes steps. */
export interface Pulse {
  kind: 'pulse';
  /** The process's CPU time when this search started, and now. */
  startCpuMs: number;
  cpuMs: number;
  limitMs?: number;
  /** Under the wall clock only: how long this search has lasted. */
  wallMs?: number;
  hasSchedule: boolean;
}

/** What is left to clear away if the solver process dies while it has a command or workers. */
export interface CommandFootprint {
  /** A group is still the command's while this member of it is the process that we saw. */
  groups: Pick<ProcessState, 'group' | 'pid' | 'startedAt'>[];
  folders: string[];
}

/**
 * Why an end may be the work of a signal from outside: it came `early`, before the budget was
 * spent, or the command was plainly `stopped` by one.
 */
export type Doubt = 'early' | 'stopped';

export interface Success {
  kind: 'outcome';
  outcome: Outcome;
  doubt?: Doubt;
}

export type Ending = Success | { kind: 'failure'; reason: string; doubt?: Doubt };

export type Reply =
  | Pulse
  /** Sent several times a second while an external command runs, and when it has ended. */
  | ({ kind: 'command' } & CommandFootprint)
  | Ending;

/** Sent, in a run or between runs, for each of the `STOP_SIGNALS`. */
export interface SignalNotice {
  kind: 'signal';
}

/** The solver process only tells its parent of these, once it has started. */
export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
