import { expect, test } from 'vitest';
import { checkWidth } from './check-width';

const grid = { algorithms: [{ label: 'neh' }, { label: 'cp', threads: 8 }] };

test('a run that is wider than the local node is refused, with advice that fits the machine', () => {
  expect(() => checkWidth(grid, 4, 16)).toThrow(/cp has 8 threads.*--slots is 4. Raise it/);
  expect(() => checkWidth(grid, undefined, 4)).toThrow(/only 4 cores.*With --slots 8 it runs/);
  expect(() => checkWidth(grid, undefined, 8)).not.toThrow();
  expect(() => checkWidth(grid, 8, 4)).not.toThrow();
});
