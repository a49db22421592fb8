import { resolveAlgorithm } from '@shopbench/catalog';
import { ProblemModule, userInstanceOfText, withNodeArithmetic } from '@shopbench/problems';
import { hashInstance, hashProgram } from '@shopbench/sweep';
import { expect, it, vi } from 'vitest';
import { solveHere } from '../solve/solve-here';
import { repeatRun } from './replay';

const stored = (program, status = 'done') => ({
  summary: { runId: 'abc', status },
  program,
  outcome: {},
});

it.each([
  [stored({ kind: 'built-in', name: 'gvns', revision: 999 }), /revision 999 of gvns.*another path/],
  [stored({ kind: 'built-in', name: 'future', revision: 1 }), /no such algorithm/],
  [stored({ kind: 'module', name: 'mine' }), /add --allow module/],
  [stored({ kind: 'built-in', name: 'gvns' }, 'failed'), /abc is failed/],
])('explains why run %# cannot be replayed', async (run, reason) => {
  await expect(repeatRun(run, ['command'])).rejects.toThrow(reason);
});

it("repeats a run that version 0.2.0 made with Node's own arithmetic", async () => {
  // Ties sort differently in the two engines, which steers NEH but leaves every full order at 0.
  const code = `module.exports.default = { name: 'ties', read: () => ({ jobs: 8 }), objectives: {
    cost: (_, order) => (order.length === 8 ? 0 : [...order].sort(() => -1)[0]) } };`;
  const instance = userInstanceOfText({ module: ProblemModule.of(code) }, 'any');
  const { program } = await resolveAlgorithm({ use: 'neh' }, '.');
  const task = {
    instanceHash: hashInstance(instance),
    programHash: hashProgram(program),
    objective: { name: 'cost' },
    parameters: {},
    seed: 1,
    limit: { steps: 1000 },
  };
  const outcome = await solveHere(task, withNodeArithmetic(instance), program);
  expect((await solveHere(task, instance, program)).schedule).not.toEqual(outcome.schedule);

  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  await repeatRun({ ...stored(program), instance, task, outcome }, ['module']);
  expect(log).toHaveBeenLastCalledWith('The schedule is identical.');
});
