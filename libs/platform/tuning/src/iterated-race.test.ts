import { createHash } from 'node:crypto';
import { Random } from '@shopbench/search';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ClusterBench } from './cluster-bench';
import { judge } from './elimination';
import { iteratedRace } from './iterated-race';
import { pasteLine } from './paste-line';
import { valueAt } from './space';

const parameters = [
  { name: 'size', kind: 'integer', min: 1, max: 40, log: false, default: 2 },
  { name: 'heat', kind: 'real', min: 0.001, max: 100, log: true, default: 50 },
  { name: 'move', kind: 'choice', choices: ['swap', 'insert', 'block'], default: 'swap' },
];
const training = ['a', 'bb', 'ccc', 'dddd'];

/** Best at size 27, heat 0.1 and insert. Instances differ in scale, and each run has its noise. */
function planted({ size, heat, move }, { instance, seed }) {
  const distance =
    ((size - 27) / 10) ** 2 + (Math.log10(heat) + 1) ** 2 + (move === 'insert' ? 0 : 1);
  return (
    10 ** instance.length * (10 + distance + new Random(seed + size + 1e4 * heat).fraction() / 2)
  );
}

function benchOf(cost) {
  const runs = new Set();
  const evaluate = async (needed, ahead) => {
    for (const run of [...needed, ...ahead]) runs.add(JSON.stringify(run));
    return needed.map(({ setting, trial }) => cost(setting.parameters, trial));
  };
  return { runs, evaluate };
}

test.each([1, 2, 3])(
  'finds a planted optimum from the seed %i, starting with the defaults',
  async (seed) => {
    const { elites, races, ledger } = await iteratedRace(
      { parameters, training, runs: 1000, seed },
      benchOf(planted),
    );
    const { size, heat, move } = elites[0].parameters;
    expect([Math.abs(size - 27) <= 4, Math.abs(Math.log10(heat) + 1) < 0.4, move]).toEqual([
      true,
      true,
      'insert',
    ]);
    expect(ledger.settings[0].parameters).toEqual({ size: 2, heat: 50, move: 'swap' });
    expect(races[0].entrants).toContainEqual({ setting: 1, trials: 5, fate: 'beaten' });
  },
);

test('without conditions it makes the runs that stored tunings have', async () => {
  const hash = createHash('sha256');
  const withoutDefaults = parameters.map((parameter) => ({ ...parameter, default: undefined }));
  for (const space of [parameters, withoutDefaults, parameters.slice(0, 1), parameters.slice(2)]) {
    const bench = benchOf((values, trial) => planted({ size: 1, heat: 1, ...values }, trial));
    await iteratedRace({ parameters: space, training, runs: 600, seed: 7 }, bench);
    hash.update([...bench.runs].join());
  }
  expect(hash.digest('hex').slice(0, 16)).toBe('cc0433667506d21a');
});

test('ends within its runs on any space, with ties and failures', async () => {
  const tasks = fc.record({
    parameters: fc.subarray(parameters, { minLength: 1 }),
    training: fc.subarray(training, { minLength: 1 }),
    runs: fc.integer({ min: 10, max: 300 }),
    seed: fc.nat(),
  });
  const costs = [
    () => 7,
    (_, { seed }) => seed % 3,
    ({ size = 1 }, { seed }) => ((size + seed) % 7 ? size : null),
  ];
  await fc.assert(
    fc.asyncProperty(tasks, fc.constantFrom(...costs), async (task, cost) => {
      const bench = benchOf(cost);
      const { elites, ledger, races } = await iteratedRace(task, bench);
      expect(bench.runs.size).toBe(ledger.used);
      expect(ledger.used).toBeLessThanOrEqual(task.runs);
      expect(races.reduce((total, race) => total + race.runs, 0)).toBe(ledger.used);
      expect(elites.length).toBeGreaterThan(0);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('a setting that crashes loses, and an instance on which all do decides nothing', async () => {
  const cost = (values, trial) =>
    values.size > 20 || trial.instance === 'bb' ? null : planted(values, trial);
  const task = { parameters, training, runs: 600, seed: 1 };
  const { elites, races } = await iteratedRace(task, benchOf(cost));
  expect(elites[0].parameters.size).toBeGreaterThan(14);
  expect(elites.every((elite) => elite.parameters.size <= 20)).toBe(true);
  expect(races[0].entrants.some(({ fate }) => fate === 'failed')).toBe(true);
  expect(
    (
      await iteratedRace(
        task,
        benchOf(() => null),
      )
    ).elites,
  ).toEqual([]);
});

test('takes the same course on any number of slots, and keeps many of them busy', async () => {
  async function onSlots(slots) {
    const [queue, done, busy] = [[], new Map(), []];
    const cluster = {
      addRuns: async (_, choices) => choices.map((choice) => String(queue.push(choice) - 1)),
      async endedRuns(ids, waitMs) {
        const wave = waitMs > 0 ? queue.slice(done.size, done.size + slots) : [];
        if (waitMs > 0) busy.push(wave.length / slots);
        for (const choice of wave) done.set(String(done.size), planted(choice.parameters, choice));
        return ids
          .filter((id) => done.has(id))
          .map((runId) => ({ runId, status: 'done', value: done.get(runId) }));
      },
    };
    const host = { cluster, slots: async () => slots, persist: (call) => call() };
    const submission = { grid: { algorithms: [{ label: 'a' }] } };
    const bench = new ClusterBench({ submission, parameters }, host);
    const { races } = await iteratedRace({ parameters, training, runs: 1000, seed: 1 }, bench);
    return { races, spare: bench.spareRuns, use: busy.reduce((a, b) => a + b) / busy.length };
  }
  const [few, many] = [await onSlots(4), await onSlots(40)];
  expect(many.races).toEqual(few.races);
  expect(few.spare).toBe(0);
  expect(Math.min(few.use, many.use)).toBeGreaterThan(0.9);
});

test('drops the settings that irace 3.5 drops', () => {
  // irace:::aux2.friedman(table, 1:4, rep(TRUE, 4)) keeps the first two.
  const table = [
    [1, 2, 3, 9],
    [2, 1, 4, 3],
    [1, 3, 2, 4],
    [1, 1, 5, 7],
    [2, 1, 3, 3],
    [3, 4, 6, 5],
  ];
  expect(judge(table, 4)).toEqual({
    rankSums: [8.5, 10.5, 19.5, 21.5],
    isBeaten: [false, false, true, true],
  });
  expect(judge(table.slice(0, 3), 4).isBeaten).toEqual([false, false, false, false]);
});

test('values stay in their domain, reach both ends and are short', () => {
  const [size, heat] = parameters;
  expect([0, 0.5, 1].map((at) => valueAt(size, at))).toEqual([1, 21, 40]);
  expect([0, 0.123, 0.5, 1].map((at) => valueAt(heat, at))).toEqual([0.001, 0.00412, 0.316, 100]);
});

test("the line to paste keeps the file's own words", () => {
  const source = `algorithms:
  - command: [./run, {instance}, '{size}', '{mask}'] # mine
    params:
      mask: 0110
      size: 3
    tune: { size: 1..9 }
`;
  expect(pasteLine(source, { size: 7 })).toBe(
    `- { command: [ ./run, "{instance}", '{size}', '{mask}' ], params: { mask: 0110, size: 7 } }`,
  );
});
