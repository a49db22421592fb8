import { expect, it } from 'vitest';
import { verifyOutcome } from '@shopbench/sweep';
import { BETTER, eventually, moduleOf, openSolver, script, twoJobs, WORSE } from '../test/harness';

const wall = (ms) => ({ objective: { name: 'makespan' }, limit: { ms, clock: 'wall' } });
const nap = (ms) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${ms})`;

it('lets a solver wait under the wall clock, and ends it by that clock', async () => {
  const { solve } = openSolver({ idleMs: 200, overrunMs: 200 });
  const lastWords = `trap 'echo {\\"metrics\\":{\\"naps\\":2}}; exit' TERM`;
  const command = await solve(
    script(`${lastWords}; sleep 0.3; ${WORSE}; sleep 999 & wait`),
    wall(500),
  );
  expect(command).toMatchObject({ value: 9, metrics: { naps: 2 } });
  expect(command.timeToBestMs).toBeGreaterThanOrEqual(300);
  expect(command.wallMs).toBeGreaterThanOrEqual(600);
  expect(command.cpuMs).toBeLessThan(100);

  const waiting = moduleOf(`offer(); best.proveBound(3); while (budget.proceed()) ${nap(5)};`);
  const search = await solve(waiting, wall(400));
  expect(search.wallMs).toBeGreaterThanOrEqual(400);
  expect(search.cpuMs).toBeLessThan(200);
  expect(search.trace.bounds.values).toEqual([3]);
  await verifyOutcome(twoJobs, wall(400), search);

  await expect(solve(script('sleep 999'), wall(50))).rejects.toThrow(/wall-clock budget.*worker/);
  await expect(solve(moduleOf(nap(1e6)), wall(50))).rejects.toThrow(/wall-clock budget/);
});

it.runIf(process.platform === 'linux')(
  'repeats a run that was suspended for its budget',
  async () => {
    const { solve, solver, pids, output } = openSolver({ idleMs: 400 });
    const end = solve(script(`echo pid $$ >&2; sleep 0.3; ${BETTER}; echo over >&2`), wall(1000));
    await eventually(() => expect(pids()).toHaveLength(1));
    process.kill(solver['child'].pid, 'SIGSTOP');
    await eventually(() => expect(output()).toContain('over'));
    process.kill(solver['child'].pid, 'SIGCONT');
    expect((await end).value).toBe(8);
    expect(pids().length).toBeGreaterThan(1);
  },
);

it.runIf(process.platform === 'linux')("measures each run's own peak of memory", async () => {
  const { solve } = openSolver();
  const holding = (megabytes) => ({
    ...script(''),
    isWorker: true,
    argv: [
      'perl',
      '-e',
      `$| = 1; print qq({"ready":true}\\n); $size = ${megabytes} << 20;
       while (<STDIN>) { $held = 'x'; $held x= $size; undef $held; $size = 1; print qq({"sequence":[0,1],"done":true}\\n) }`,
    ],
  });
  expect((await solve(holding(100), wall(60_000))).peakMemoryMb).toBeGreaterThan(100);
  expect((await solve(holding(100), wall(60_000))).peakMemoryMb).toBeLessThan(50);
  const before = (await solve(moduleOf('offer()'))).peakMemoryMb;
  const greedy = moduleOf('globalThis.held ??= Buffer.alloc(100 << 20, 1); offer()');
  expect((await solve(greedy)).peakMemoryMb).toBeGreaterThan(before + 80);
});
