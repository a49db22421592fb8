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
 * Clauses for the `with` of a statement that ends an attempt, whose clause `ended` returns the run's
 * `id` and `experiment_id`. The log of an earlier attempt goes, even if this one has none.
 */
export function replacingLog({ $client: sql }: Database, log: string | undefined) {
  if (!log) return sql`unlogged as (delete from logs where run_id = (select id from ended))`;
  return sql`
    logging as (
      select ended.id, e.drops_logs from ended join experiments e on e.id = ended.experiment_id
    ), unlogged as (
      delete from logs where run_id = (select id from logging where drops_logs)
    ), logged as (
      insert into logs (run_id, text)
      select id, ${storableLog(log)} from logging where not drops_logs
      on conflict (run_id) do update set text = excluded.text
    )`;
}
