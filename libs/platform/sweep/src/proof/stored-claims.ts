import type { Cluster } from '../cluster';
import { queryRows } from '../query-rows';

/** A run, with what it claims. */
export interface Claim {
  instance: string;
  instanceHash: string;
  problem: string;
  objective: string;
  algorithm: string;
  revision: string;
  /** Equal for runs that may be trusted to split a tree alike, given equal `parts`. */
  partition: string;
  status: string;
  /** As the run's parameters have them, whatever that is. */
  parts: unknown;
  part: unknown;
  value: number | null;
  provedBound: number | null;
  partBound: number | null;
  cpuMs: number | null;
  /** The least verified value in any experiment. */
  bestStored: number | null;
}

/** Runs that have left the report count too: a proof does not expire. */
export function storedClaims(cluster: Pick<Cluster, 'query'>, name: string): Promise<Claim[]> {
  // A query takes no parameters, and no name can break out of hexadecimal digits.
  const literal = `convert_from(decode('${Buffer.from(name).toString('hex')}', 'hex'), 'UTF8')`;
  // Of a user's algorithm we cannot know which of its other parameters shape the split.
  const query = `
    WITH best AS (
      SELECT instance_hash, objective, weights::text, min(value) AS value
      FROM run_results WHERE status = 'done' GROUP BY 1, 2, 3)
    SELECT instance, r.instance_hash AS "instanceHash", problem,
      r.objective || coalesce(' ' || nullif(r.weights::text, 'null'), '') AS objective,
      algorithm_name AS algorithm, revision, r.status,
      concat(runs.program_hash, CASE WHEN runs.requirement NOT LIKE '%@%'
        THEN r.parameters::jsonb - 'part' - 'cutoff' END) AS partition,
      r.parameters -> 'parts' AS parts, r.parameters -> 'part' AS part, r.value,
      r.proved_bound AS "provedBound", r.part_bound AS "partBound", r.cpu_ms AS "cpuMs",
      best.value AS "bestStored"
    FROM run_results r
    JOIN runs ON runs.id = r.run_id
    LEFT JOIN best ON (best.instance_hash, best.objective) = (r.instance_hash, r.objective)
      AND best.weights IS NOT DISTINCT FROM r.weights::text
    WHERE experiment = ${literal}
    ORDER BY jobs, machines, instance, run_id`;
  return queryRows(cluster, query);
}
