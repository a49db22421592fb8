export const EXAMPLE_QUERIES = {
  'Mean deviation': `-- Seeds are averaged within an instance first, as in the report.
select experiment, budget, algorithm, measure, count(*) as instances, round(avg(rpd)::numeric, 3) as mean_rpd,
       bool_or(overran) as overran
from (
  select experiment, budget, algorithm, measure, instance, avg(rpd) as rpd, bool_or(overran) as overran
  from run_results
  where in_report and status = 'done'
  group by 1, 2, 3, 4, 5
) per_instance
group by 1, 2, 3, 4
order by 1, 2, mean_rpd`,
  'Best values': `select distinct on (problem, objective, weights, instance)
       problem, objective, instance, value, overran, reference, algorithm, experiment, run_id
from run_results
where status = 'done'
order by problem, objective, weights, instance, value, time_to_best_ms`,
  'Work per node': `select node, cpu_model, count(*) as runs, round((sum(cpu_ms) / 3.6e6)::numeric, 3) as cpu_hours
from run_results
where status = 'done'
group by 1, 2
order by runs desc`,
  'Failed attempts': `select r.experiment, r.algorithm, r.instance, f.kind, f.node, f.reason
from run_failures f
join run_results r using (run_id)
order by f.failed_at desc`,
};
