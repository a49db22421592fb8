import { fromInstanceData } from '@shopbench/problems';
import { expect, test } from 'vitest';
import { expandGrid } from './expand-grid';
import { hashInstance } from './hash';
import { hashProgram } from './program';

// Stored runs are found again by these hashes. If one changes, users' finished runs are made again.

const routes = {
  machines: 2,
  operationsPerJob: [2, 2],
  alternativesPerOperation: [1, 1, 1, 1],
  machine: [0, 1, 0, 1],
  time: [3, 1, 4, 5],
};

test('instances keep their hashes', () => {
  const hashes = [
    { ...routes, problem: 'no-idle-flowshop' },
    { ...routes, problem: 'job-shop', machine: [0, 1, 1, 0] },
    { ...routes, problem: 'setup-flowshop', setup: [0, 1, 2, 0, 0, 3, 4, 0] },
    { ...routes, problem: 'mine', userProblem: { code: 'exports.a = 1' } },
    { ...routes, problem: 'mine', time: [0, 0, 0, 0], userProblem: { code: 'a', text: '2 2' } },
  ].map((data) => hashInstance(fromInstanceData(data)).slice(0, 16));
  expect(hashes).toMatchInlineSnapshot(`
    [
      "c0ab104f1215f9b6",
      "dbc903ae9b2c760c",
      "7008726f047e2eb4",
      "f6b35d8fff4a1371",
      "be55add1daf45e06",
    ]
  `);
});

test('programs keep their hashes', () => {
  const files = [{ path: 'a.py', base64: 'cHJpbnQ=', executable: false }];
  const hashes = [
    { kind: 'built-in', name: 'gvns', revision: 1 },
    { kind: 'module', name: 'mine', code: 'exports.a = 1' },
    { kind: 'command', name: 'a', argv: ['python3', 'a.py'], files, prints: 'permutation-from-0' },
  ].map((program) => hashProgram(program).slice(0, 16));
  expect(hashes).toMatchInlineSnapshot(`
    [
      "563639efd250307d",
      "37408f125370f186",
      "082cff030fa7be2a",
    ]
  `);
});

test('runs keep their identities and ids', () => {
  const objectives = [
    { name: 'makespan' },
    { name: 'pareto' },
    { name: 'weighted', weights: [1, 2, 3] },
  ];
  const runs = objectives.flatMap((objective) => [
    ...expandGrid({
      name: 'pinned',
      objective,
      instances: [
        {
          name: 'i',
          hash: 'ab',
          jobs: 2,
          machines: 2,
          limits: [{ ms: 2.5 }, { steps: 9 }],
          target: 7,
        },
      ],
      algorithms: ['a', 'twin'].map((label) => ({
        label,
        programHash: 'cd',
        parameters: { size: 4 },
      })),
      seeds: [1],
      budgets: [{ label: 'time' }, { label: 'steps' }],
    }),
  ]);
  expect(runs.map(({ id, identity }) => `${id} ${identity.slice(0, 16)}`)).toMatchInlineSnapshot(`
    [
      "7132d1a217c65b37492d 9d99fa95727b1761",
      "600911858febb23db5b1 9d99fa95727b1761",
      "add609fb173be46d6bc3 f124968785fbe2ba",
      "b2230bf26a0f57249e91 f124968785fbe2ba",
      "8632cc10f9b3bbc1ee42 28bae814acbca1af",
      "8089365ca12676dd987f 28bae814acbca1af",
      "0af90abd6778223de864 098f3ae29a7f093a",
      "6619988240759f332573 098f3ae29a7f093a",
      "42be7e4fe0f574c12b34 5dfdc250e8e531a3",
      "b04e9184d404087e11ad 5dfdc250e8e531a3",
      "4227b24faf6256331e2c 42fdcb79a89d9877",
      "ebe5b127c1d2f8dcb33d 42fdcb79a89d9877",
    ]
  `);
});
