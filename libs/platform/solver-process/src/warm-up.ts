import { firstJobs } from '@shopbench/problems';
import {
  clockOf,
  NoFeasibleSolution,
  type Limit,
  type Outcome,
  type SearchRequest,
} from '@shopbench/search';
import type { Instance } from '@shopbench/shop';
import { hashOf } from '@shopbench/sweep';

/** A fraction, as real budgets may be: V8 would discard code that has seen only whole ones. */
const ROUND_MS = 19.5;
const STEADY_ROUNDS = 6;
/** A longer stretch without a step is taken for the compiler at work. */
const STEADY_GAP_MS = 2;
/** Of a budget, what pauses may take in `RECENT_ROUNDS` when the warm-up ends. */
const PAUSE_SHARE = 0.02;
const RECENT_ROUNDS = 3;
const SMALL_OPERATIONS = 150;
/** On more, the first schedule alone would use up the warm-up. */
const LARGE_OPERATIONS = 100_000;
const MIN_SMALL_JOBS = 8;

/** Runs a search, and says how much CPU time it used at most between two steps. */
type Rehearse = (request: SearchRequest) => { outcome: Outcome; longestGapMs: number };

/**
 * Gets one code path compiled before a budget starts, in short runs, because code that runs once
 * per search must be warm too. They leave no mark on the path of a later run.
 */
export class WarmUp {
  private readonly gapsMs: number[] = [];
  private spentMs = 0;

  constructor(private readonly isBuiltIn: boolean) {}

  /** Goes on from where it stopped, if this request needs more than those before it. */
  prepare(request: SearchRequest, maxMs: number, rehearse: Rehearse): void {
    try {
      this.rehearseUntilSteady(request, maxMs, rehearse);
    } catch (error) {
      if (!(error instanceof NoFeasibleSolution)) throw error;
      // A search gives up only after many tries, which have warmed it up. The run has longer.
      this.spentMs = Infinity;
    }
  }

  private rehearseUntilSteady(request: SearchRequest, maxMs: number, rehearse: Rehearse): void {
    let small: Instance | undefined;
    let large = this.isBuiltIn ? undefined : request.instance;
    // A module that mostly waits would take long to use up a round of CPU time.
    const clock = this.isBuiltIn ? undefined : clockOf(request.limit);
    for (let round = 0; this.spentMs < maxMs && !this.isEnoughFor(request.limit); round++) {
      // On a large instance a short run never leaves its construction. A user's module, though,
      // may not expect an instance other than the user's.
      const instance =
        round % 3 === 0 || !this.isBuiltIn
          ? (large ??= shrink(request.instance, LARGE_OPERATIONS))
          : (small ??= shrink(request.instance, SMALL_OPERATIONS));
      const { outcome, longestGapMs } = rehearse({
        ...request,
        instance,
        seed: this.gapsMs.length,
        limit: { ms: ROUND_MS, ...(clock && { clock }) },
        // Passing a shorter limit is code that must be warm too.
        shorter: request.shorter && [{ ms: ROUND_MS / 2, ...(clock && { clock }) }],
        target: undefined,
      });
      this.gapsMs.push(longestGapMs);
      this.spentMs += Math.max(outcome.cpuMs, clock ? outcome.wallMs : 0);
      // The run itself will be as short, so there is no budget to keep to.
      if (instance === request.instance && hasEndedByProof(outcome)) return;
    }
  }

  private isEnoughFor(limit: Limit): boolean {
    const last = (rounds: number) =>
      this.gapsMs.length < rounds ? [Infinity] : this.gapsMs.slice(-rounds);
    const pausesMs = last(RECENT_ROUNDS).reduce((total, gapMs) => total + gapMs);
    if ('ms' in limit && pausesMs <= PAUSE_SHARE * limit.ms) return true;
    return last(STEADY_ROUNDS).every((gapMs) => gapMs < STEADY_GAP_MS);
  }
}

function hasEndedByProof({ value, provedBound = -Infinity, partBound, cpuMs }: Outcome): boolean {
  return provedBound >= value || (partBound !== undefined && cpuMs < ROUND_MS);
}

/** Numbers tune a search, while a problem, a choice or a flag may send it through other code. */
export function codePathOf({ instance, objective, parameters = {} }: SearchRequest): string {
  const switches = Object.values(parameters).filter((value) => typeof value !== 'number');
  const ownCode = instance.userProblem && hashOf(instance.userProblem.code);
  return JSON.stringify([instance.problem, ownCode, objective.name, switches]);
}

function shrink(instance: Instance, aboutOperations: number): Instance {
  const wanted = Math.round((aboutOperations * instance.jobs) / instance.operations);
  const jobs = Math.max(MIN_SMALL_JOBS, wanted);
  if (jobs >= instance.jobs || instance.userProblem) return instance;
  // A clone has the same hidden class as the instances that arrive as messages.
  return structuredClone(firstJobs(instance, jobs));
}
