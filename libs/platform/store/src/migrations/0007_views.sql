-- Until now no user's problem could have the name of a built-in one.
UPDATE instances
SET requirement = CASE
  WHEN problem IN ('permutation-flowshop', 'no-wait-flowshop', 'blocking-flowshop', 'setup-flowshop')
    THEN ' on ' || problem
  ELSE ' on user-problem'
END
WHERE problem NOT IN ('no-idle-flowshop', 'job-shop', 'flexible-job-shop');
--> statement-breakpoint
-- The twin of `criteriaOf` in libs/core/shop.
CREATE FUNCTION is_front(objective jsonb) RETURNS boolean LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$
  SELECT objective ->> 'name' = 'pareto' OR objective -> 'criteria' IS NOT NULL
$$;
--> statement-breakpoint
-- Not for users. It changes with the finished runs on an instance, and with which of them are in
-- the report. Stored indicators count only while they have this fingerprint.
CREATE VIEW front_fingerprints AS
SELECT
  r.case_id,
  encode(sha256(convert_to(
    string_agg(r.id || (r.edition = e.edition)::text, ' ' ORDER BY r.id COLLATE "C"), 'UTF8')), 'hex') AS fingerprint
FROM cases c
JOIN experiments e ON e.id = c.experiment_id
JOIN runs r ON r.case_id = c.id
WHERE is_front(c.objective) AND r.status = 'done'
GROUP BY r.case_id;
--> statement-breakpoint
-- The fingerprints are looked up in one object, which is built once and only if a front asks for
-- it. In a join, outdated statistics make the planner work them out again for every run.
CREATE VIEW run_indicators AS
SELECT r.id AS run_id, jsonb_array_length(r.front) AS points, x.hypervolume, x.shortfall, x.igd_plus, x.epsilon
FROM runs r
LEFT JOIN indicators x ON x.run_id = r.id
  AND x.fingerprint = (SELECT jsonb_object_agg(case_id, fingerprint) FROM front_fingerprints) ->> r.case_id::text
WHERE jsonb_array_length(r.front) > 0;
--> statement-breakpoint
CREATE VIEW run_points AS
SELECT r.id AS run_id, number::int - 1 AS point, measure.key AS name, measure.value::float8 AS value
FROM runs r,
  jsonb_array_elements(r.front) WITH ORDINALITY AS points (measures, number),
  jsonb_each_text(measures) AS measure;
--> statement-breakpoint
CREATE OR REPLACE VIEW run_results AS
SELECT
  e.name AS experiment,
  r.id AS run_id,
  r.status,
  r.edition = e.edition AS in_report,
  i.problem,
  c.objective ->> 'name' AS objective,
  c.objective -> 'weights' AS weights,
  r.algorithm,
  p.name AS algorithm_name,
  p.revision,
  r.parameters,
  c.name AS instance,
  i.jobs,
  i.machines,
  r.seed,
  r.budget,
  r.t,
  r.budget_ms,
  r.budget_steps,
  r.target,
  r.value,
  coalesce(c.reference, best.value) AS reference,
  CASE
    WHEN c.reference IS NOT NULL THEN c.reference_source
    WHEN best.value IS NOT NULL THEN 'best in the experiment'
  END AS reference_source,
  CASE
    WHEN NOT is_front(c.objective) THEN
      100 * (r.value - coalesce(c.reference, best.value))
        / nullif(abs(coalesce(c.reference, best.value)), 0)
    WHEN x.fingerprint = (SELECT jsonb_object_agg(case_id, fingerprint) FROM front_fingerprints) ->> r.case_id::text
      THEN x.shortfall
  END AS rpd,
  c.lower_bound,
  r.makespan,
  r.flowtime,
  r.total_workload,
  r.max_workload,
  r.steps,
  r.cpu_ms,
  r.wall_ms,
  r.time_to_best_ms,
  r.late,
  n.name AS node,
  n.cpu_model,
  n.speed_score,
  n.version,
  r.attempts,
  r.error,
  r.started_at,
  r.finished_at,
  r.identity,
  c.instance_hash,
  r.proved_bound,
  r.part_bound,
  r.iterations,
  r.uncredited_value,
  CASE r.clock WHEN 'wall' THEN r.wall_ms ELSE r.cpu_ms END
    > r.budget_ms + 2 * greatest(10, least(100, r.budget_ms / 4), r.budget_ms / 20) AS overran,
  r.own_budget,
  r.origin_experiment,
  r.origin_run_id,
  execution_of(r) AS execution,
  c.features,
  CASE WHEN r.budget_ms IS NOT NULL THEN coalesce(r.clock, 'cpu') END AS clock,
  coalesce(r.threads, 1) AS threads,
  r.peak_memory_mb,
  r.ignored_keys,
  r.git_commit,
  r.git_clean,
  CASE WHEN is_front(c.objective) THEN 'hypervolume' ELSE 'value' END AS measure,
  r.cut_from
FROM runs r
JOIN experiments e ON e.id = r.experiment_id
JOIN cases c ON c.id = r.case_id
JOIN instances i ON i.hash = c.instance_hash
JOIN programs p ON p.hash = r.program_hash
LEFT JOIN nodes n ON n.id = r.node_id
LEFT JOIN indicators x ON x.run_id = r.id
-- The best among the runs in the report, as the report has it; for an instance that has left
-- the report, the best in its history.
LEFT JOIN (
  SELECT r.case_id, coalesce(min(r.value) FILTER (WHERE r.edition = e.edition), min(r.value)) AS value
  FROM runs r
  JOIN experiments e ON e.id = r.experiment_id
  GROUP BY r.case_id
) best ON best.case_id = r.case_id;
--> statement-breakpoint
-- A trace is timed by its run's budget, so under the wall clock it has no CPU times.
CREATE OR REPLACE VIEW run_traces AS
SELECT
  o.run_id,
  CASE WHEN r.clock IS NULL THEN point.ms::float8 END AS cpu_ms,
  point.step::bigint AS step,
  point.value::float8 AS value,
  point.ms::float8 AS ms
FROM outcomes o
JOIN runs r ON r.id = o.run_id,
  ROWS FROM (
    json_array_elements_text(o.trace -> 'cpuMs'),
    json_array_elements_text(o.trace -> 'steps'),
    json_array_elements_text(o.trace -> 'values')
  ) AS point (ms, step, value);
--> statement-breakpoint
CREATE VIEW run_bounds AS
SELECT o.run_id, point.ms::float8 AS ms, point.bound::float8 AS bound
FROM outcomes o,
  ROWS FROM (
    json_array_elements_text(o.trace -> 'bounds' -> 'ms'),
    json_array_elements_text(o.trace -> 'bounds' -> 'values')
  ) AS point (ms, bound);
--> statement-breakpoint
-- A point of the objective pareto has its three values as fields of its own.
CREATE OR REPLACE VIEW run_fronts AS
SELECT
  o.run_id,
  (measures ->> 'makespan')::float8 AS makespan,
  (measures ->> 'totalWorkload')::float8 AS total_workload,
  (measures ->> 'maxWorkload')::float8 AS max_workload,
  (stored -> 'schedule')::jsonb AS schedule,
  number::int - 1 AS point,
  measures,
  coalesce(stored -> 'schedule' -> 'solution', stored -> 'schedule' -> 'sequence', stored -> 'schedule')::jsonb AS solution
FROM outcomes o,
  json_array_elements(o.front) WITH ORDINALITY AS points (stored, number),
  LATERAL (SELECT coalesce((stored -> 'values')::jsonb, stored::jsonb - 'schedule') AS measures) named;
--> statement-breakpoint
CREATE OR REPLACE VIEW run_schedules AS
SELECT
  o.run_id,
  (o.schedule -> 'sequence')::jsonb AS sequence,
  o.schedule::jsonb AS schedule,
  coalesce(o.schedule -> 'solution', o.schedule -> 'sequence', o.schedule)::jsonb AS solution
FROM outcomes o;
--> statement-breakpoint
CREATE VIEW run_metrics AS
SELECT r.id AS run_id, metric.key AS name, metric.value::float8 AS value
FROM runs r, jsonb_each_text(r.metrics) AS metric;
--> statement-breakpoint
CREATE VIEW run_logs AS
SELECT run_id, text AS log FROM logs;
