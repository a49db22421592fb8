import { SolverProcess } from '@shopbench/solver-process';
import { verifyOutcome, type Program, type Task, type VerifiedOutcome } from '@shopbench/sweep';
import type { Instance } from '@shopbench/shop';

/** One run, supervised and verified as on a cluster. What the solver prints goes to stderr. */
export async function solveHere(
  task: Task,
  instance: Instance,
  program: Program,
  lowerBound?: number,
): Promise<VerifiedOutcome> {
  const solver = new SolverProcess({ onOutput: (chunk) => process.stderr.write(chunk) });
  try {
    const outcome = await solver.solve(task, instance, program);
    return await verifyOutcome(instance, { ...task, lowerBound }, outcome);
  } finally {
    await solver.close();
  }
}
