import { frontOf, InfeasibleSchedule, toInstanceData } from '@shopbench/shop';
import { describe, expect, it } from 'vitest';
import {
  featuresOf,
  fromInstanceData,
  measureSafely,
  problemOf,
  searchAidsOf,
  tryProblem,
  userInstanceOfText,
} from '..';
import { moduleOf } from '../../test/user-module';
import { readSolution } from '../printed-solution';

const READ = 'read: (text, { scale = 1 } = {}) => ({ jobs: 3, scale }),';
const instanceOf = (...lines) => userInstanceOfText({ module: moduleOf(READ, ...lines) }, 'any');
const COST = { name: 'cost' };
const BOTH = frontOf(['cost', 'first']);

const mixed = userInstanceOfText(
  {
    parameters: { scale: 10 },
    module: moduleOf(
      READ,
      "parameters: { scale: require('shopbench').integer({ default: 1, min: 1 }) },",
      'features: ({ scale }) => ({ scale, kind: "mixed" }),',
      "solution({ jobs }) { const { permutation, choices, repetition, reals } = require('shopbench');",
      '  return { order: permutation(jobs), mode: choices(new Int32Array([2, 3])), turns: repetition([2, 1]), level: reals(1, -1, 1) }; },',
      'check: (_, { order, mode }) => (order.reverse()[0] === 0 ? "job 0 is last" : mode[0] ? { reason: "fast", violation: 2 } : undefined),',
      'objectives: { cost: ({ scale }, { level }) => scale * level[0], first: (_, { order }) => order[0] },',
    ),
  },
  'any',
);
const good = { order: [1, 0, 2], mode: [0, 2], turns: [0, 1, 0], level: [0.25] };

const inSandbox = async (instance, objective, solution) =>
  (await measureSafely(instance, objective, [solution]))[0];
const natively = async (instance, objective, solution) =>
  problemOf(instance).measure(instance, solution, objective.criteria ?? [objective.name]);

describe.each([inSandbox, natively])('%o', (measure) => {
  it('measures parts by name, with parameters, whatever a function does to its copy', async () => {
    expect(await measure(mixed, BOTH, { solution: good })).toEqual({ cost: 2.5, first: 1 });
  });

  it.each([
    [{ order: [1, 1, 2] }, '"order" must hold each number from 0 to 2 once'],
    [{ order: [1, 0] }, '"order" must hold 3 numbers, not 2'],
    [{ mode: [0, 3] }, '"mode" must hold a whole number from 0 to 2 at 1, not 3'],
    [{ mode: [0, '1'] }, '"mode" must hold a whole number'],
    [{ turns: [1, 1, 0] }, 'as often as its count says'],
    [{ level: [1.5] }, '"level" must hold numbers from -1 to 1, not 1.5 at 0'],
    [{ level: undefined }, 'it has no list "level"'],
    [{ order: [1, 2, 0] }, 'job 0 is last'],
    [{ mode: [1, 0] }, 'fast'],
  ])('refuses %j', async (change, reason) => {
    const refusal = measure(mixed, BOTH, { solution: { ...good, ...change } });
    await expect(refusal).rejects.toThrow(reason);
    await expect(refusal).rejects.toThrow(InfeasibleSchedule);
  });

  it('takes any JSON that Postgres can hold', async () => {
    const free = instanceOf(
      "solution: 'json', objectives: { cost: (_, s) => JSON.stringify(s).length }",
    );
    expect(await measure(free, COST, { solution: { a: ['b'] } })).toEqual({ cost: 11 });
    expect(await measure(free, COST, { solution: 0 })).toEqual({ cost: 1 });
    await expect(measure(free, COST, { solution: ['\0'] })).rejects.toThrow('NUL');
    await expect(measure(free, COST, { sequence: [0, 1, 2] })).rejects.toThrow('not of the kind');
  });

  it.each([
    ['check: () => true,', /check returned true.*must return nothing for a feasible/],
    ["solution: () => require('shopbench').permutation(3),", /must return named parts/],
    ["solution: () => ({ a: require('shopbench').choices(2, 0) }),", /faulty part a: choices/],
    ['solution: () => ({ a: [0, 1] }),', /faulty part a: it must be one of permutation/],
  ])('names the line of %s', async (line, message) => {
    const faulty = instanceOf(line, 'objectives: { cost: () => 0 }');
    const refusal = measure(faulty, COST, { sequence: [0, 1, 2] });
    await expect(refusal).rejects.toThrow(message);
    await expect(refusal).rejects.toThrow(/^mine.ts:4: /);
  });
});

it('gives such an instance a size and features but no routes, also after a journey', () => {
  expect(mixed).toMatchObject({ jobs: 3, machines: 1, time: { length: 0 } });
  expect(fromInstanceData(JSON.parse(JSON.stringify(toInstanceData(mixed))))).toEqual(mixed);
  expect(featuresOf(mixed)).toEqual({ scale: 10, kind: 'mixed' });
  const clash = instanceOf('features: () => ({ m: 1 }), objectives: { cost: () => 0 }');
  expect(() => featuresOf(clash)).toThrow('cannot have one called "m"');
});

it('tells a search the parts, the values and why a candidate is infeasible', () => {
  const { parts, check, evaluate } = searchAidsOf(mixed, BOTH).encoding;
  expect(parts.mode).toEqual({ kind: 'choices', counts: [2, 3] });
  expect([check(good), evaluate(good)]).toEqual([undefined, [2.5, 1]]);
  expect(check({ ...good, mode: [1, 0] })).toEqual({ reason: 'fast', violation: 2 });
});

it("reads a command's solution, and names the parts that the problem does not have", () => {
  expect(readSolution(mixed, { solution: { speeds: [1], ...good } })).toEqual({
    solution: { solution: good },
    used: ['solution'],
    dropped: ['speeds'],
  });
  expect(() => readSolution(mixed, { sequence: [0, 1, 2] })).toThrow('expected "solution"');
  const order = instanceOf('objectives: { cost: () => 0 }');
  expect(readSolution(order, { solution: [2, 0, 1] }).solution).toEqual({ sequence: [2, 0, 1] });
});

it('holds the prices of insertions against the objective before a sweep', async () => {
  const priced = (offset) =>
    instanceOf(
      'objectives: { cost: (_, order) => order.reduce((sum, job, i) => sum + job * i, 0) },',
      'insertions: { cost: (_, order, job) => Array.from({ length: order.length + 1 }, (_, p) =>',
      `  order.reduce((sum, other, i) => sum + other * (i >= p + ${offset} ? i + 1 : i), job * p)) },`,
    );
  await tryProblem([priced(0)], COST, expect.unreachable);
  expect(searchAidsOf(priced(0), COST).priceInsertions([2, 0], 1)).toEqual([2, 1, 2]);
  await expect(tryProblem([priced(1)], COST, expect.unreachable)).rejects.toThrow(
    /^mine.ts:5: insertions.cost prices job \d at position \d as \d, but the objective gives \d/,
  );
});

it("keeps a user's problem apart from a built-in one of its name", async () => {
  const namesake = instanceOf("name: 'job-shop', objectives: { cost: () => 7 }");
  const stored = fromInstanceData(toInstanceData(namesake));
  expect(problemOf(stored)).toMatchObject({ name: 'job-shop', isUsers: true });
  expect(await inSandbox(stored, COST, { sequence: [0, 1, 2] })).toEqual({ cost: 7 });
});
