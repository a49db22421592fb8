import { expect, it } from 'vitest';
import { formatProofs } from './format-proofs';

it('names the parts that are in the way', () => {
  const states = ['closed', 'open', 'unfinished', 'failed', 'missing', 'missing', 'missing'];
  const parts = states.map((state, part) => ({ part, state, cpuMs: 1000 }));
  const text = formatProofs([
    {
      instance: 'shop',
      objective: 'makespan',
      value: 100,
      lowerBound: 50,
      gap: 100,
      splits: [{ bound: null, parts }],
    },
  ]);
  expect(text).toMatch(/prove nothing.*\n.*cutoff: 1\n.*running: 2\n.*Failed: 3\n.*: 4\.\.6\n/);
});
