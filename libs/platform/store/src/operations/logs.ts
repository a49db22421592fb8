import { LOG_BYTES } from '@shopbench/sweep';
import { eq } from 'drizzle-orm';
import type { Database } from '../database';
import { logs } from '../schema';
import { findRunId } from './history';

/** With room for the line that says that a log was cut. */
const MAX_CHARACTERS = LOG_BYTES + 100;

export async function readLog(db: Database, idOrStart: string): Promise<string | undefined> {
  const runId = await findRunId(db, idOrStart);
  return (await db.select().from(logs).where(eq(logs.runId, runId))).at(0)?.text;
}

/** Postgres text holds no NUL. */
export function storableLog(log: string): string {
  return log.slice(-MAX_CHARACTERS).replaceAll('\0', '\ufffd');
}

/**
 * Clauses for the `with` of a statement that ends attempts, whose clause `ended` returns each run's
 * `id`, `experiment_id` and `log`. The log of an earlier attempt goes, even if this one has none.
 */
export function replacingLogs({ $client: sql }: Database) {
  return sql`
    logging as (
      select ended.id, case when not e.drops_logs then nullif(ended.log, '') end as log
      from ended join experiments e on e.id = ended.experiment_id
    ), unlogged as (
      delete from logs where run_id = any(array(select id from logging where log is null))
    ), logged as (
      insert into logs (run_id, text)
      select id, log from logging where log is not null
      on conflict (run_id) do update set text = excluded.text
    )`;
}
