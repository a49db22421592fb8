import type { Assignment, Lease, RunStatus, VerifiedOutcome } from '@shopbench/sweep';
import { failureCause } from '@shopbench/sweep';
import { shortHash } from '@shopbench/text';
import type { TransactionSql } from 'postgres';
import type { Database } from '../database';
import { replacingLog } from './logs';
import { FREE_LOSSES, suitsNode, type Scope } from './pending-runs';
import {
  bulkyFields,
  byColumn,
  columnName,
  OUTCOME_FIELDS,
  outcomeFields,
  selection,
  TASK_FIELDS,
  taskOf,
  type TaskRow,
} from './run-row';

// Each change of a run's state is one statement, and repeating it changes nothing.

/** How often a run's solver may fail before the run does. */
export const MAX_FAILURES = 3;
/** How often a signal may cut a run short before that counts as a failure. */
const FREE_INTERRUPTIONS = 10;

const TASK_SELECTION = selection(TASK_FIELDS);
const OUTCOME_COLUMNS = OUTCOME_FIELDS.map(columnName).join(', ');

type AssignmentRow = TaskRow & { lowerBound: number | null };

const assignmentColumns = ({ $client: sql }: Database) => sql`
  c.instance_hash as "instanceHash", c.objective, c.lower_bound as "lowerBound",
  ${sql.unsafe(TASK_SELECTION)}`;

function assignmentOf(lease: Lease, row: AssignmentRow | undefined): Assignment | undefined {
  return row && { lease, task: taskOf(row), lowerBound: row.lowerBound ?? undefined };
}

/** Gives nothing when the run is no longer wanted, or not for this node. */
export async function startAttempt(db: Database, lease: Lease, nodeId: string, scope: Scope) {
  const { $client: sql } = db;
  const { offers = null, experiment = null, maxBudgetMs = null, exceptExperimentIds = [] } = scope;
  const { maxThreads = null } = scope;
  const start = (client: typeof sql | TransactionSql, evenSuspect: boolean) => client<
    AssignmentRow[]
  >`
    update runs r
    set status = 'running', attempts = attempts + 1, lease = ${lease.token}, node_id = ${nodeId},
        started_at = now()
    from experiments e, cases c
    where r.id = ${lease.runId} and r.status = 'pending'
      and e.id = r.experiment_id and e.state = 'active' and c.id = r.case_id
      and (${offers}::text[] is null or r.requirement = any(${offers}::text[]))
      and (${experiment}::text is null or e.name = ${experiment})
      and e.id <> all(${exceptExperimentIds}::int[])
      and (${maxBudgetMs}::float8 is null or r.budget_ms <= ${maxBudgetMs})
      and (${maxThreads}::int is null or coalesce(r.threads, 1) <= ${maxThreads})
      and (${evenSuspect} or r.losses < ${FREE_LOSSES}) and ${suitsNode(db, nodeId)}
    returning ${assignmentColumns(db)}`;
  const [row] = await start(sql, false);
  if (row) return assignmentOf(lease, row);

  const [run] = await sql<{ token: string | null; losses: number }[]>`
    select lease as token, losses from runs
    where id = ${lease.runId} and status in ('pending', 'running')`;
  if (!run || (run.token === null && run.losses < FREE_LOSSES)) return undefined;
  // A run that is still `running` here has lost its earlier lease.
  if (run.token !== null) await recoverRun(db, { runId: lease.runId, token: run.token });
  // The lock keeps two slots of a node from each taking a suspect at the same moment.
  const rows = await sql.begin(async (tx) => {
    await tx`select pg_advisory_xact_lock(hashtextextended(${nodeId}, 0))`;
    return start(tx, true);
  });
  return assignmentOf(lease, rows.at(0));
}

export async function findAssignment(db: Database, lease: Lease) {
  const [row] = await db.$client<AssignmentRow[]>`
    select ${assignmentColumns(db)}
    from runs r join cases c on c.id = r.case_id
    where r.id = ${lease.runId}`;
  return assignmentOf(lease, row);
}

export interface VerifiedResult {
  assignment: Assignment;
  nodeId: string;
  outcome: VerifiedOutcome;
  /** Between the claim and the start. */
  waitedMs?: number;
  log?: string;
}

/** The first verified result wins, whoever holds the lease. It also clears the node's record. */
export async function storeResult(db: Database, result: VerifiedResult) {
  const { assignment, nodeId, outcome, waitedMs = 0 } = result;
  const { lease } = assignment;
  const { schedule, front, trace } = bulkyFields(outcome);
  const columns = db.$client.unsafe(OUTCOME_COLUMNS);
  const stored = await db.$client<{ wasRetried: boolean }[]>`
    with cleared as (
      update nodes set failing_since = null, benched = null, next_trial_at = null
      where id = ${nodeId} and failing_since is not null
    ), ended as (
      update runs
      set status = 'done', lease = null, error = null, node_id = ${nodeId}, finished_at = now(),
          started_at = case when lease = ${lease.token} 
                            then least(now(), started_at + ${waitedMs}::float8 * interval '1 ms')
                            else now() - ${outcome.wallMs}::float8 * interval '1 ms' end,
          (${columns}) = (select ${columns} from json_populate_record(
            null::runs, ${JSON.stringify(byColumn(outcomeFields(outcome)))}::json))
      where id = ${lease.runId} and status in ('pending', 'running', 'failed')
      returning id, experiment_id, attempts
    ), ${replacingLog(db, result.log)}
    insert into outcomes (run_id, schedule, front, trace)
    select id, ${JSON.stringify(schedule)}::json, ${JSON.stringify(front)}::json,
           ${JSON.stringify(trace)}::json
    from ended
    returning (select attempts > 1 from ended) as "wasRetried"`;
  return { isFirst: stored.length === 1, wasRetried: stored.at(0)?.wasRetried ?? false };
}

export interface FailedAttempt {
  lease: Lease;
  nodeId: string;
  /** A rejection is the node's fault, so it does not count against the run. */
  kind: 'failed' | 'rejected';
  reason: string;
  log?: string;
}

/** Returns the run's new status, unless the lease was stale and the run is left as it is. */
export async function storeFailure(db: Database, attempt: FailedAttempt) {
  const { lease, nodeId, kind } = attempt;
  const reason = attempt.reason.replaceAll('\0', '').slice(0, 8000);
  // A benched node's failure says nothing about the run. It puts the next trial off for as long
  // again as the node has been failing, up to ten minutes.
  const rows = await db.$client<{ status: RunStatus }[]>`
    with recorded as (
      insert into failed_attempts (lease, run_id, node_id, kind, reason)
      select ${lease.token}, id, ${nodeId}, ${kind}, ${reason} from runs where id = ${lease.runId}
      on conflict do nothing
      returning kind
    ), noted as (
      update nodes
      set failing_since = coalesce(failing_since, now()),
          next_trial_at = now() + least(now() - failing_since, interval '10 min')
      where id = ${nodeId} and exists (select from recorded where kind = 'failed')
    ), ended as (
      update runs
      set failures = failures + strike, error = ${reason}, lease = null,
          error_cause = ${shortHash(failureCause(reason), 16)},
          status = case when failures + strike >= ${MAX_FAILURES} then 'failed' else 'pending' end,
          node_id = case when failures + strike >= ${MAX_FAILURES} then node_id end,
          finished_at = case when failures + strike >= ${MAX_FAILURES} then now() end
      from (select (${kind} = 'failed' and benched is null)::int as strike
            from nodes where id = ${nodeId}) node
      where id = ${lease.runId} and lease = ${lease.token}
      returning id, experiment_id, status
    ), ${replacingLog(db, attempt.log)}
    select status from ended`;
  return rows.at(0)?.status;
}

/** A run that was `unstarted` has had no attempt. */
export async function handBack(db: Database, lease: Lease, unstarted = false): Promise<void> {
  await db.$client`
    update runs
    set status = 'pending', lease = null, node_id = null, started_at = null,
        attempts = attempts - ${unstarted ? 1 : 0}
    where id = ${lease.runId} and lease = ${lease.token}`;
}

/** Takes back a run whose lease has ended. It is a loss only if the node vanished unannounced. */
export async function recoverRun(db: Database, lease: Lease): Promise<void> {
  const [vanished] = await db.$client<{ draining: boolean }[]>`
    select n.draining from runs r join nodes n on n.id = r.node_id
    where r.id = ${lease.runId} and r.lease = ${lease.token} and n.present_until <= now()`;
  if (!vanished) return handBack(db, lease);
  if (vanished.draining) {
    await storeInterruption(db, lease, 'its node was told to end, and then killed.');
    return;
  }
  const reason = `${LOST_ITS_NODE} more than ${FREE_LOSSES} times. Either the run kills its node, as by exhausting the host's memory, or it is too long for nodes that are pre-empted.`;
  await cutShort(db, lease, { counter: 'losses', free: FREE_LOSSES, reason });
}

/** Returns the run's new status, unless the lease was stale. */
export function storeInterruption(db: Database, lease: Lease, how: string) {
  const reason = `${INTERRUPTED} more than ${FREE_INTERRUPTIONS} times, last: ${how}`;
  return cutShort(db, lease, { counter: 'interruptions', free: FREE_INTERRUPTIONS, reason });
}

const LOST_ITS_NODE = 'its node vanished during the run';
const INTERRUPTED = 'it was interrupted';

/** Whether a run's error may well be the cluster's doing. */
export function wasCutShort(reason: string): boolean {
  return reason.startsWith(LOST_ITS_NODE) || reason.startsWith(INTERRUPTED);
}

/** The first `free` times cost the run nothing. Later ones are failures, so that it comes to an end. */
async function cutShort(
  db: Database,
  lease: Lease,
  { counter, free, reason }: { counter: 'losses' | 'interruptions'; free: number; reason: string },
): Promise<RunStatus | undefined> {
  const { $client: sql } = db;
  const excused = await sql`
    update runs
    set status = 'pending', lease = null, node_id = null, started_at = null,
        ${sql(counter)} = ${sql(counter)} + 1
    where id = ${lease.runId} and lease = ${lease.token} and ${sql(counter)} < ${free}`;
  if (excused.count > 0) return 'pending';
  const [held] = await sql<{ nodeId: string }[]>`
    select node_id as "nodeId" from runs where id = ${lease.runId} and lease = ${lease.token}`;
  return held && storeFailure(db, { lease, nodeId: held.nodeId, kind: 'failed', reason });
}

export function runningLeases(db: Database): Promise<Lease[]> {
  return db.$client<
    Lease[]
  >`select id as "runId", lease as token from runs where status = 'running'`;
}

/** Those among the runs that nobody needs to finish. */
export async function unwantedRuns(db: Database, runIds: string[]): Promise<string[]> {
  if (runIds.length === 0) return [];
  const rows = await db.$client<{ id: string }[]>`
    select unnest(${runIds}::text[]) as id
    except select id from runs where id = any(${runIds}::text[]) and status not in ('done', 'cancelled')`;
  return rows.map(({ id }) => id);
}
