import type { Forecast } from './cluster';
import { expandGrid, type PlannedRun } from './expand-grid';
import { countRuns, type Grid } from './grid';

/** For a database that has no run yet. */
export function forecastAfresh(grid: Grid): Forecast {
  const total = countRuns(grid);
  const msPerSeed = sumOfBudgets(expandGrid({ ...grid, seeds: [0] }));
  const leftMs = msPerSeed && msPerSeed * grid.seeds.length;
  return { total, done: 0, failed: 0, reusable: 0, left: total, leftMs };
}

/** In milliseconds of a slot, and unknown if one is in steps. */
export function sumOfBudgets(runs: Iterable<PlannedRun>): number | undefined {
  let ms = 0;
  for (const { task } of runs) {
    if (!('ms' in task.limit)) return undefined;
    // Threads share a budget of CPU time, but each has all of a wall-clock budget.
    ms += task.limit.ms * (task.limit.clock === 'wall' ? (task.threads ?? 1) : 1);
  }
  return ms;
}
