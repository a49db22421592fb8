// How long the queries behind a claim and behind `status` take with very many pending runs.
//   npx tsx tools/benchmarks/wide-queue.ts [RUNS]
import { loadExperiment } from '@shopbench/experiment';
import { pendingRuns } from '@shopbench/store';
import { submitExperiment } from '@shopbench/sweep';
import { TestBed } from './support/test-bed';

const runs = Number(process.argv[2] ?? 1_000_000);
const THREADS = 8;

async function report(what: string, repeats: number, query: () => Promise<unknown>) {
  const times: number[] = [];
  while (times.length < repeats) {
    const start = performance.now();
    await query();
    times.push(performance.now() - start);
  }
  console.log(`${what}: ${times.sort((a, b) => a - b)[repeats >> 1].toFixed(1)} ms`);
}

await TestBed.use(async (bed) => {
  const grid = ['instances: [ruiz/50_*_1]', 'algorithms: [neh]', 'budget: { ms: 1000 }'];
  const file = await bed.writeExperiment('wide', ...grid);
  const submission = await loadExperiment(file, { cacheFolder: bed.home });
  const { algorithms, instances } = submission.grid;
  algorithms[0].threads = THREADS;
  submission.grid.seeds = Array.from({ length: runs / instances.length }, (_, seed) => seed);
  await submitExperiment(bed.store, submission);
  for (const maxThreads of [1, THREADS]) {
    await report(`the next runs for a node of ${maxThreads}`, 51, () =>
      pendingRuns(bed.store.db, { maxThreads }, 8),
    );
  }
  await report('status', 3, () => bed.store.status());
});
