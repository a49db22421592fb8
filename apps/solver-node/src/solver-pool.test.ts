import { expect, onTestFinished, test } from 'vitest';
import { SolverPool } from './solver-pool';

test('a wide run gets its earlier solver again, and memory for each of its slots', async () => {
  const pool = new SolverPool(2, { memoryLimitMb: 100 });
  onTestFinished(() => pool.close());
  const use = async (...tasks) => {
    const solvers = await Promise.all(tasks.map((task) => pool.take(task)));
    for (const solver of solvers) pool.release(solver);
    return solvers;
  };
  const [wide] = await use({ programHash: 'wide', threads: 2 });
  const narrow = await use({ programHash: 'a' }, { programHash: 'b' });
  expect(new Set([wide, ...narrow]).size).toBe(3);
  expect((await use({ programHash: 'wide', threads: 2 }))[0]).toBe(wide);
  expect((await use({ programHash: 'b' }))[0]).toBe(narrow[1]);
  expect([wide, narrow[0]].map(({ allowance }) => allowance.memoryLimitMb)).toEqual([200, 100]);
});
