import type { ExperimentAction, RunStatus } from '@shopbench/sweep';
import { and, eq, inArray, sql } from 'drizzle-orm';
import type { Database, Transaction } from '../database';
import { experiments, runs } from '../schema';
import { unknownExperiment } from './find-experiment';
import { chooseLeaders, freeFollowers, holdExperimentsOf } from './followers';

/** An experiment's present grid. */
export interface Edition {
  id: number;
  edition: number;
}

const STATE_AFTER = {
  pause: 'paused',
  resume: 'active',
  cancel: 'cancelled',
  // Retrying does not lift a pause.
  retry: sql`case state when 'paused' then 'paused' else 'active' end`,
} as const;

const CANCELLED = { status: 'cancelled', lease: null, nodeId: null } as const;
const RETRIED = {
  status: 'pending',
  failures: 0,
  losses: 0,
  interruptions: 0,
  nodeId: null,
  finishedAt: null,
  leaderId: null,
} as const;

/** Returns how many runs the action applied to. */
export function control(db: Database, name: string, action: ExperimentAction): Promise<number> {
  return db.transaction(async (tx) => {
    const [experiment] = await tx
      .update(experiments)
      .set({ state: STATE_AFTER[action] })
      .where(eq(experiments.name, name))
      .returning({ id: experiments.id, edition: experiments.edition, grid: experiments.grid });
    if (!experiment) throw await unknownExperiment(tx, name);

    if (action === 'cancel') {
      const unfinished = inState(experiment, 'pending', 'running');
      return (await tx.update(runs).set(CANCELLED).where(unfinished)).count;
    }
    if (action === 'retry') {
      const { count } = await tx.update(runs).set(RETRIED).where(inState(experiment, 'failed'));
      if (count > 0) await chooseLeaders(tx, experiment, experiment.grid);
      return count;
    }
    if (action === 'resume' && (await reviveCancelled(tx, experiment)) > 0) {
      await chooseLeaders(tx, experiment, experiment.grid);
    }
    return tx.$count(runs, inState(experiment, 'pending'));
  });
}

export async function reviveCancelled(tx: Transaction, experiment: Edition): Promise<number> {
  const cancelled = inState(experiment, 'cancelled');
  return (await tx.update(runs).set({ status: 'pending' }).where(cancelled)).count;
}

/** A run that has left its experiment's grid, or whose experiment was cancelled, stays failed. */
export async function retryRun(db: Database, runId: string): Promise<void> {
  const isWanted = sql`exists (
    select from experiments e
    where e.id = runs.experiment_id and e.edition = runs.edition and e.state <> 'cancelled')`;
  await db
    .update(runs)
    .set(RETRIED)
    .where(and(eq(runs.id, runId), eq(runs.status, 'failed'), isWanted));
}

export async function cancelRun(db: Database, runId: string): Promise<void> {
  await db.transaction(async (tx) => {
    await holdExperimentsOf(tx, [runId]);
    const { count } = await tx
      .update(runs)
      .set(CANCELLED)
      .where(and(eq(runs.id, runId), inArray(runs.status, ['pending', 'running'])));
    if (count > 0) await freeFollowers(tx, [runId]);
  });
}

function inState({ id, edition }: Edition, ...statuses: RunStatus[]) {
  return and(eq(runs.experimentId, id), eq(runs.edition, edition), inArray(runs.status, statuses));
}
