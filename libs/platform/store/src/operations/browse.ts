import type { ExperimentFacts, JudgedRun, RunSummary } from '@shopbench/sweep';
import type { Database } from '../database';
import { findExperiment } from './find-experiment';
import { withoutNulls, type Nullable } from './run-row';

export async function experimentFacts(
  { $client: sql }: Database,
  name: string | null = null,
): Promise<ExperimentFacts[]> {
  const rows = await sql<Nullable<ExperimentFacts>[]>`
    with refuted as materialized (
      select r.experiment_id, r.id from runs r join cases c on c.id = r.case_id
      where exceeds(r.proved_bound, c.reference)
      union
      select r.experiment_id, r.id from runs r join refuted_bounds b on b.run_id = r.id)
    select e.name, to_json(e.created_at) as "createdAt", to_json(t.finished_at) as "lastFinishedAt",
           array(select a ->> 'label' from json_array_elements(e.grid -> 'algorithms') a) as algorithms,
           coalesce((e.grid ->> 'onDemand')::boolean, false) as "isTuning",
           t.claims > 0 as "hasClaims", t.overruns,
           array(select id from refuted where experiment_id = e.id order by id) as "refutedRunIds"
    from experiments e
    cross join lateral (
      select max(finished_at) as finished_at,
             count(coalesce(proved_bound, part_bound)) as claims,
             count(*) filter (where in_report and overran)::int as overruns
      from run_results where experiment = e.name
    ) t
    where ${name}::text is null or e.name = ${name}
    order by e.submitted_at desc`;
  return Array.from(rows, withoutNulls);
}

type Judgement = Omit<JudgedRun, keyof RunSummary> & Pick<RunSummary, 'runId'>;

/** From the view, so that the dashboard and SQL cannot disagree. */
export async function judgeRuns(
  { $client: sql }: Database,
  runs: RunSummary[],
): Promise<JudgedRun[]> {
  const rows = await sql<Nullable<Judgement>[]>`
    select run_id as "runId", reference, reference_source as "referenceSource", rpd, measure,
           coalesce(overran, false) as overran
    from run_results where run_id = any(${runs.map(({ runId }) => runId)}::text[])`;
  const byId = new Map(rows.map((row) => [row.runId, withoutNulls<Judgement>(row)]));
  return runs.map((run) => ({ ...run, overran: false, ...byId.get(run.runId) }));
}

/** What a reader must know before trusting an optimum of one of these instances. */
export async function caveatsOn(db: Database, name: string, instances: string[]) {
  const { grid } = await findExperiment(db, name);
  const wanted = new Set(instances);
  return [...new Set(grid.instances.flatMap((one) => (wanted.has(one.name) && one.caveat) || []))];
}
