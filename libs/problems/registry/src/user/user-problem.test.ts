import { describe, expect, it } from 'vitest';
import {
  measureSafely,
  MAX_TEXT_MEGABYTES,
  problemOf,
  timetableSafely,
  userInstanceOfText,
  searchAidsOf,
} from '..';
import { inSandbox, instanceWith, moduleOf, natively, schedule } from '../../test/user-module';

describe.each([inSandbox, natively])('%o', (measure) => {
  it('measures fractions on a flowshop, and refuses an order that lacks a job', async () => {
    const instance = instanceWith(
      '({ time }, order) => order.reduce((sum, job, i) => sum + time[2 * job] / 2 ** i, 0)',
    );
    expect(await measure(instance)).toEqual({ cost: 1 + 3 / 2 + 2 / 4 });
    await expect(
      measureSafely(instance, { name: 'cost' }, [{ sequence: [0, 0, 1] }]),
    ).rejects.toThrow('each job');
  });

  it('recurses 8,000 calls deep', async () => {
    const instance = instanceWith(
      '() => (function down(n) { return n && 1 + down(n - 1); })(8000)',
    );
    expect(await measure(instance)).toEqual({ cost: 8000 });
  });

  it.each([
    [
      'function down() {\nreturn 1 + down(); }',
      /^mine.ts:[45]: the objective cost recursed too deeply/,
    ],
    ['() => { kept **= 2 ** kept;\nreturn null.due; }', /^mine.ts:5: /],
    ['() => kept ** 0.5 / 0', /^mine.ts:4: the objective cost returned NaN/],
    ['() => {\nreturn null.due; }', /^mine.ts:5: the objective cost threw TypeError.*\[2, 0, 1\]/],
    ['() => 0 / 0', /^mine.ts:4: the objective cost returned NaN/],
    [
      '() => kept++',
      /^mine.ts:4: the objective cost disagrees with itself: it returned 0 and then 1/,
    ],
  ])('names the line of %s', async (objective, message) => {
    await expect(measure(instanceWith(objective))).rejects.toThrow(message);
  });
});

it('gives the sandbox no way out', async () => {
  const doors = "[typeof process, typeof fetch, (() => {}).constructor('return typeof process')()]";
  const instance = instanceWith(`() => ${doors}.filter((type) => type !== 'undefined').length`);
  expect(await natively(instance)).toEqual({ cost: 3 });
  expect(await inSandbox(instance)).toEqual({ cost: 0 });
});

it('ends a loop and a glutton, and keeps no other problem waiting', async () => {
  const ended = [];
  const watch = (name, objective) =>
    inSandbox(instanceWith(objective)).finally(() => ended.push(name));
  await Promise.all([
    expect(watch('loop', '() => { for (;;); }')).rejects.toThrow(
      /^mine.ts:4: .* did not end within 5 s/,
    ),
    expect(
      watch('glutton', '() => { for (const all = []; ; ) all.push(new ArrayBuffer(1e8)); }'),
    ).rejects.toThrow(/more than 512 MB/),
    expect(watch('sound', '() => 0')).resolves.toEqual({ cost: 0 }),
  ]);
  expect(ended.at(-1)).toBe('loop');
});

it('reads its own data, and spells out a timetable', async () => {
  const module = moduleOf(
    'read: (text) => ({ jobs: text.split(" ").map(Number) }),',
    'objectives: { cost: ({ jobs }, order) => jobs[order[0]] },',
    'timetable: (_, order) => order.map((job, i) => ({ job, machine: 0, start: i, end: i + 0.5 })),',
  );
  const instance = userInstanceOfText({ module }, '7 8 9');
  expect(instance).toMatchObject({ problem: 'mine', jobs: 3, machines: 1 });
  expect(await inSandbox(instance)).toEqual({ cost: 9 });
  const timetable = await timetableSafely(instance, schedule);
  expect(timetable.operations[0]).toEqual({ job: 0, operation: 0, machine: 0, start: 1, end: 1.5 });
  expect(problemOf(instance).timetable(instance, schedule)).toEqual(timetable);
});

it('has room in the sandbox for deeper recursion than in a solver', async () => {
  const depthOf = (call) =>
    `() => { let depth = 0; const down = () => (depth++, ${call}); try { down(); } catch {} return Math.floor(depth / 1000); }`;
  for (const call of ['1 + down()', '[0].map(down)']) {
    const instance = instanceWith(depthOf(call));
    const inSolver = searchAidsOf(instance, { name: 'cost' }).evaluate([0]);
    expect((await inSandbox(instance)).cost).toBeGreaterThanOrEqual(inSolver);
  }
});

it('reads a file of the largest size with split, JSON.parse and a regular expression', async () => {
  const module = moduleOf(
    'read: (text) => ({ jobs: 3, room: new ArrayBuffer(6e8), lists: [',
    '  text.split(",").map(Number), JSON.parse(`[${text}]`), text.match(/\\d+/g).map(Number)] }),',
    'objectives: { cost: ({ lists }) => lists.reduce((sum, list) => sum + list.at(-1) - 1e14, 0) },',
  );
  const count = (MAX_TEXT_MEGABYTES * 2 ** 20) / 16;
  const text = Array.from({ length: count }, (_, i) => 1e14 + i + 1).join(',');
  expect(await inSandbox(userInstanceOfText({ module }, text))).toEqual({ cost: 3 * count });
});

it('notices an objective that drifts during a search', () => {
  const evaluate = searchAidsOf(instanceWith('() => (kept++ > 100 ? 1 : 2)'), {
    name: 'cost',
  }).evaluate;
  expect(() => Array.from({ length: 300 }, () => evaluate([0, 1]))).toThrow(
    /returned 2 and then 1/,
  );
});

it.each([
  ['objectives: {}', /at least one/],
  ['objective: {}', /no "objective". Did you mean "objectives"/],
  ['objectives: { async cost() {} }', /not async/],
  ['objectives: { cost() {} }, solution: {}', /solution must be 'json', or a function/],
  ['objectives: { cost() {} }, parameters: {}', /parameters need a read/],
  ['objectives: { cost() {} }, insertions: { cots() {} }', /no objective. Did you mean "cost"/],
  ["objectives: require('node:fs')", /mine.ts:3: "node:fs" cannot be imported/],
])('refuses the definition %s', (line, message) => {
  expect(() => moduleOf(line)).toThrow(message);
});
