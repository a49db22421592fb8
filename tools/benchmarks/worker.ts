// The time outside the solver for each run of a Python worker that answers at once, on one slot.
//   npx tsx tools/benchmarks/worker.ts [RUNS]
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { TestBed } from './support/test-bed';

const RUNS = Number(process.argv[2] ?? 2000);
/** The first runs pay for starting the worker and for compiling our own code. */
const SKIPPED = Math.round(RUNS / 10);

/** Its value depends on the parameter, so that a tuning has settings to tell apart. */
const WORKER = `
import random, shopbench
def solve(run):
    order = list(range(run.instance.jobs))
    random.Random(run.seed + run.parameters["shift"]).shuffle(order)
    run.report(order)
shopbench.serve(solve)
`;
const ENTRY = 'worker: [python3, ./worker.py], params: { shift: 1 }';

await TestBed.use(async (bed) => {
  await writeFile(join(bed.home, 'worker.py'), WORKER);
  const plans = {
    run: [`algorithms: [{ ${ENTRY} }]`, `seeds: ${Math.ceil(RUNS / 5)}`],
    tune: [
      `algorithms: [{ ${ENTRY}, tune: { shift: { min: 1, max: 100000, type: integer } } }]`,
      `tuning: { runs: ${RUNS} }`,
    ],
  };
  for (const [command, lines] of Object.entries(plans)) {
    for (const budgetMs of [20, 1000]) {
      const name = `${command}-${budgetMs}`;
      const shared = ['instances: [ruiz/50_10_*]', `budget: { ms: ${budgetMs} }`];
      await bed.time(command, await bed.writeExperiment(name, ...shared, ...lines), '--slots', '1');
      const [{ runs, spanMs, solverMs }] = await bed.sql`
        select count(*)::int as runs, sum(wall_ms) as "solverMs",
               1000 * extract(epoch from max(finished_at) - min(started_at))::float8 as "spanMs"
        from (
          select * from run_results where experiment = ${name} and status = 'done'
          order by started_at offset ${SKIPPED}
        ) steady`;
      const perRun = (ms: number) => `${(ms / runs).toFixed(1)} ms`;
      console.log(
        `${command}, budget ${budgetMs} ms, ${runs} runs: ${perRun(spanMs - solverMs)} a run outside the solver, ${perRun(solverMs)} in it`,
      );
    }
  }
});
