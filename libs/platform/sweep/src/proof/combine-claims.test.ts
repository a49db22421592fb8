import { expect, it } from 'vitest';
import { combineClaims } from './combine-claims';

const run = (part, partBound, more = {}) => ({
  instance: 'shop',
  instanceHash: 'h',
  problem: 'no-idle-flowshop',
  objective: 'makespan',
  algorithm: 'tree-search',
  revision: '1',
  programHash: 'a',
  status: 'done',
  parameters: { parts: 2, part },
  provedBound: 50,
  partBound,
  cpuMs: 1000,
  bestStored: 100,
  ...more,
});

const proofOf = (...runs) => combineClaims(runs)[0];

it("takes each part's best run, and the weakest part", () => {
  expect(proofOf(run(0, 70), run(0, 104), run(1, 80))).toMatchObject({
    lowerBound: 80,
    gap: 25,
    optimal: false,
  });
  expect(proofOf(run(0, 104), run(1, 100))).toMatchObject({ optimal: true, refuted: false });
  expect(proofOf(run(0, 104), run(1, 101))).toMatchObject({ optimal: false, refuted: true });
});

it('joins parts whose cutoffs differ, in whatever order their parameters stand', () => {
  const first = run(0, 100, { parameters: { parts: 2, part: 0, depth: 3, cutoff: 100 } });
  const second = run(1, 100, { parameters: { cutoff: 0, depth: 3, part: 1, parts: 2 } });
  expect(proofOf(first, second).optimal).toBe(true);
});

it.each([
  ['another program', { programHash: 'b' }],
  ['another number of parts', { parameters: { parts: 3, part: 1 } }],
  ['another parameter', { parameters: { parts: 2, part: 1, depth: 3 } }],
  ['another instance of the same name', { instanceHash: 'g' }],
  ['another objective', { objective: 'flowtime' }],
  ['a part that does not exist', { parameters: { parts: 2, part: 2 } }],
  ['a run without a bound for its part', { partBound: null }],
])('does not complete a proof with %s', (_, difference) => {
  expect(proofOf(run(0, 100), run(1, 100, difference))).toMatchObject({
    lowerBound: 50,
    optimal: false,
  });
});

it('says what state each part is in', () => {
  const undone = (part, status) => run(part, null, { status, provedBound: null, cpuMs: null });
  const runs = [run(0, 100), run(1, 90), undone(2, 'pending'), undone(3, 'failed')];
  const [{ bound, parts }] = proofOf(
    ...runs.map((one) => ({ ...one, parameters: { ...one.parameters, parts: 5 } })),
  ).splits;
  expect(bound).toBeNull();
  expect(parts.map(({ state }) => state).join(' ')).toBe('closed open unfinished failed missing');
});
