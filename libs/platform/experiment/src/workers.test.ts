import { expect, it } from 'vitest';
import { expandGrid, forecastAfresh, requirementOf } from '@shopbench/sweep';
import { loadText } from '../test/load-text';

const FILES = { 'w.py': '', 'a.npz': 'a', 'lib/x.py': '' };
const load = (algorithms, budget = '{ ms: 100, clock: wall }') =>
  loadText(`instances: ruiz/50_10_1\nbudget: ${budget}\nalgorithms: [${algorithms}]`, FILES);

it('reads workers, threads, variables and clocks', async () => {
  const { grid, programs } = await load(`
    { worker: [python3, ./w.py], params: { weights: ./a.npz, heat: [0.50, 2] }, startupMs: 9000,
      threads: 4, env: { OMP: {threads}, GPUS: 0,1, RATE: 1.0, PYTHONPATH: ./lib } },
    { command: [echo, {threads}], threads: 2, budget: { clock: cpu } },
    { command: [echo, {threads}], params: { threads: 8 }, threads: 1, budget: { ms: 50 } }`);
  const tasks = [...expandGrid(grid)].map(({ task }) => task);
  const [worker, same, wide] = tasks.map(({ programHash }) => programs.get(programHash));
  expect(same).toBe(worker);
  expect(worker).toMatchObject({ isWorker: true, startupMs: 9000 });
  expect(worker.env).toEqual({ OMP: '{threads}', GPUS: '0,1', RATE: '1.0', PYTHONPATH: './lib' });
  expect(worker.files.map(({ path }) => path).sort()).toEqual(['a.npz', 'lib/x.py', 'w.py']);
  expect([worker, wide].map(requirementOf)).toEqual(['extended-command', 'command']);
  expect(tasks.map(({ parameters, threads, limit }) => [parameters, threads, limit])).toEqual([
    [{ weights: './a.npz', heat: 0.5 }, 4, { ms: 100, clock: 'wall' }],
    [{ weights: './a.npz', heat: 2 }, 4, { ms: 100, clock: 'wall' }],
    [{ threads: 2 }, 2, { ms: 100 }],
    [{ threads: 8 }, undefined, { ms: 50, clock: 'wall' }],
  ]);
  expect(grid.budgets[0].label).toBe('100 ms wall');
  // Threads multiply a wall-clock budget, and share one of CPU time.
  expect(forecastAfresh(grid).leftMs).toBe(4 * 100 + 4 * 100 + 100 + 50);
});

it.each([
  ['{ worker: [python3, ./w.py, {instance}] }', /cannot have \{instance\}/],
  ['{ worker: [a], env: { S: {seed} } }', /cannot have \{seed\}/],
  ['{ worker: [a], command: [a] }', /not both/],
  ['{ command: [a], startupMs: 5 }', /is for a worker/],
  ['{ command: [a], env: { A=B: c } }', /cannot name a variable/],
  ['{ command: [a], env: { A: {size} } }', /\{size\} has no value/],
  ['{ use: gvns, env: { A: b } }', /is for a command or a worker/],
  ['{ use: gvns, threads: 0 }', /threads must be a whole number/],
  ['{ use: gvns, budget: { steps: 5, clock: wall } }', /steps are counted on no clock/],
])('refuses %s', async (algorithm, reason) => {
  await expect(load(algorithm)).rejects.toThrow(reason);
});
