import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createEvaluator } from '@shopbench/flowshop';
import { findBenchmarks, loadInstances } from '@shopbench/instances';
import { findProblem } from '@shopbench/problems';
import { builtInAlgorithms } from '@shopbench/problems/algorithms';
import { runSearch } from '@shopbench/search';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';

const publicPath = (path) => resolve(process.env.SHOPBENCH_PUBLIC_DATA, path);
const table = (name) =>
  parse(readFileSync(publicPath(`published/${name}.csv`)), { columns: true, cast: true });

test('the verifiers and the kernels give the 836 published job orders their values', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'flowshops-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const options = { baseFolder: folder, cacheFolder: folder, mirror: publicPath('mirror') };
  const instances = new Map();
  for (const suite of ['taillard-flowshop', 'vrf', 'or-library']) {
    for (const { name, instance } of await loadInstances(suite, options)) {
      instances.set(suite === 'vrf' ? name : name.split('/')[1], instance);
    }
  }

  const rows = table('flowshop-solutions');
  expect(rows).toHaveLength(836);
  for (const row of rows) {
    const kind = row.objective === 'no_wait_makespan' ? 'no-wait' : 'permutation';
    const problem = findProblem(`${kind}-flowshop`);
    const instance = { ...instances.get(row.instance), problem: problem.name };
    const objective = { name: row.objective.replace('no_wait_', '') };
    const sequence = row.order.split(' ').map(Number);
    const evaluator = createEvaluator({ instance, objective });
    evaluator.load(sequence);
    expect(
      [problem.measure(instance, { sequence })[objective.name], evaluator.value],
      `${row.instance} ${row.objective}`,
    ).toEqual([row.value, row.value]);
  }
});

// They rest on two rules for ties: the lower job number first, and the earliest position.
test("NEH gives Benavides and Ritt's makespans on all of Taillard's instances", () => {
  const neh = builtInAlgorithms.find(({ name }) => name === 'neh');
  const request = { objective: { name: 'makespan' }, seed: 1, limit: { steps: 1 } };
  const values = findBenchmarks('taillard-flowshop').map(
    (benchmark) => runSearch(neh, { ...request, instance: benchmark.generate() }).value,
  );
  expect(values).toEqual(table('taillard-flowshop').map((row) => row.neh_makespan));
});
