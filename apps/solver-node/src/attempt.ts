import { setImmediate } from 'node:timers/promises';
import {
  OutputTail,
  RunInterrupted,
  SolverFailure,
  type SolverProcess,
} from '@shopbench/solver-process';
import {
  RejectedOutcome,
  problemRequirement,
  requirementOf,
  requirementWith,
  verifyOutcome,
  type Assignment,
  type Delivery,
} from '@shopbench/sweep';
import type { ContentCache } from './content-cache';

export interface Workbench {
  solver: SolverProcess;
  content: ContentCache;
  offers: string[];
  /** Fires when the node takes no more runs. */
  draining: AbortSignal;
}

/**
 * Runs one assignment. An aborted attempt hands its run back.
 * `onFree` may tell early that the solver can take the next.
 */
export async function attempt(
  { lease, task, lowerBound, shorter }: Assignment,
  { solver, content, offers, draining }: Workbench,
  signal: AbortSignal,
  onFree: () => void,
): Promise<Delivery> {
  const tail = new OutputTail();
  try {
    const [instance, program] = await Promise.all([
      content.instance(task.instanceHash),
      content.program(task.programHash),
    ]);
    // The coordinator should not have sent it, but what runs here is the operator's decision.
    const requirement = requirementWith(
      task,
      requirementOf(program) + problemRequirement(instance),
    );
    if (!offers.includes(requirement)) {
      return { lease, failure: `this node does not run ${requirement}` };
    }
    const outcome = await content.files.withFiles(
      task,
      program,
      (localTask, localProgram) =>
        solver.solve({ ...localTask, shorter }, instance, localProgram, signal, onFree, tail),
      signal,
    );
    // The slot's next run starts first.
    await setImmediate();
    // Verifying here too tells an algorithm's fault from a fault of the node or the link.
    const terms = { ...task, lowerBound };
    await verifyOutcome(instance, terms, outcome).catch((error: unknown) => {
      if (!(error instanceof RejectedOutcome && outcome.cuts)) throw error;
      // A module may spoil its earlier offers and not its last. The shorter runs are then made too.
      delete outcome.cuts;
      return verifyOutcome(instance, terms, outcome);
    });
    return { lease, outcome, log: await tail.toLog() };
  } catch (error) {
    if (signal.aborted) return { lease };
    // What told the node to end may have killed its solvers too, in a way that looks like a crash.
    if (error instanceof RunInterrupted || (error instanceof SolverFailure && draining.aborted)) {
      return { lease, interruption: error.message };
    }
    if (error instanceof SolverFailure || error instanceof RejectedOutcome) {
      return { lease, failure: error.message, log: await tail.toLog() };
    }
    throw error;
  }
}
