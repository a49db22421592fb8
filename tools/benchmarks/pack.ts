// `pack` and `collect` at a hundredth, a tenth and all of RUNS. Each time is that of a whole
// command. The results are random schedules of 50 jobs, which `collect` verifies like any others.
//   npx tsx tools/benchmarks/pack.ts [RUNS]
import { randomInt, randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { formatLine, PackFolder } from '@shopbench/pack';
import type { Outcome } from '@shopbench/search';
import type { Instance } from '@shopbench/shop';
import { counted, formatNumber } from '@shopbench/text';
import { TestBed } from './support/test-bed';
import { watchProcesses } from './support/watch-processes';

const RUNS = Number(process.argv[2] ?? 1_000_000);
const SHARDS = 100;
/** 25 instances and 4 algorithms. */
const RUNS_PER_SEED = 100;
const SCHEDULES_PER_INSTANCE = 16;
const TRACE_POINTS = 10;

for (const share of [100, 10, 1]) {
  const seeds = Math.ceil(RUNS / share / RUNS_PER_SEED);
  await TestBed.use((bed) => measure(bed, seeds));
}

async function measure(bed: TestBed, seeds: number): Promise<void> {
  const runs = seeds * RUNS_PER_SEED;
  const folder = join(bed.home, 'packed');
  const file = await bed.writeExperiment(
    'large',
    'instances: [ruiz/50_*]',
    'algorithms: [hdde, vig-de, ig-ris, gvns]',
    `seeds: ${seeds}`,
    'budget: { ms: n*m/2 }',
  );
  const report = async (what: string, ...args: string[]) => {
    process.stdout.write(`  ${what}: `);
    const command = bed.start(...args);
    const usage = await watchProcesses(command, bed.home);
    const { failed, stdout, stderr, durationMs } = await command;
    if (failed) throw new Error(`shopbench ${args.join(' ')} failed: ${stderr}`);
    const megabytes = formatNumber(usage.get('command line')?.peakMegabytes);
    const rate = formatNumber((1000 * runs) / durationMs);
    console.log(`${(durationMs / 1000).toFixed(1)} s, ${rate} runs a second, ${megabytes} MB`);
    return stdout;
  };

  console.log(counted(runs, 'run'));
  await report('submit and pack', 'pack', file, '--shards', String(SHARDS), '--out', folder);
  await report('status', 'status');
  console.log('  (writing results)');
  await writeResults(await PackFolder.open(folder));
  const { results } = JSON.parse(await report('collect', 'collect', folder, '--json'));
  if (results.stored !== runs) throw new Error(`collect stored only ${results.stored} runs`);
  await report('collect again', 'collect', folder);
}

async function writeResults(pack: PackFolder): Promise<void> {
  const outcomes = new Map<string, Outcome[]>();
  for (const { hash } of (await pack.experiment()).grid.instances) {
    const instance = await pack.instance(hash);
    outcomes.set(
      hash,
      Array.from({ length: SCHEDULES_PER_INSTANCE }, () => randomOutcome(instance)),
    );
  }
  const now = new Date().toISOString();
  for (const index of pack.manifest.shards.keys()) {
    const node = {
      id: randomUUID(),
      name: `host-${index}`,
      cpuModel: 'made up',
      speedScore: 100,
      version: '0',
      runtime: '0',
      slots: 1,
      joinedAt: now,
    };
    const lines = [formatLine({ type: 'start', node })];
    for await (const { runId, bytes } of pack.shardLines(index)) {
      const { instanceHash } = JSON.parse(bytes.toString()).order.task;
      const outcome = outcomes.get(instanceHash)?.[randomInt(SCHEDULES_PER_INSTANCE)];
      const times = { startedAt: now, finishedAt: now };
      lines.push(formatLine({ type: 'result', runId, token: randomUUID(), ...times, outcome }));
    }
    await mkdir(pack.layout.results(index), { recursive: true });
    await writeFile(join(pack.layout.results(index), `${node.id}.jsonl`), lines.join(''));
  }
}

/** Each machine starts as early as it can without ever waiting for a job. */
function randomOutcome({ jobs, machines, time }: Instance): Outcome {
  const sequence: number[] = [];
  for (let job = 0; job < jobs; job++) sequence.splice(randomInt(job + 1), 0, job);
  const machineStarts = [0];
  let value = 0;
  for (let machine = 1; machine < machines; machine++) {
    let [before, here, delay] = [0, 0, 0];
    for (const job of sequence) {
      before += time[job * machines + machine - 1];
      delay = Math.max(delay, before - here);
      here += time[job * machines + machine];
    }
    machineStarts.push(machineStarts[machine - 1] + delay);
    value = machineStarts[machine] + here;
  }
  const points = Array.from({ length: TRACE_POINTS }, (_, i) => i + 1);
  const trace = {
    cpuMs: points,
    steps: points,
    values: points.map((i) => value + TRACE_POINTS - i),
  };
  const figures = { steps: 1000, cpuMs: 250, wallMs: 251, timeToBestMs: TRACE_POINTS, late: false };
  return { value, schedule: { sequence, machineStarts }, front: [], trace, ...figures };
}
