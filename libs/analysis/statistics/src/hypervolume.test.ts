import { covers } from '@shopbench/shop';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hypervolume } from './hypervolume';

test('two boxes count their overlap once', () => {
  expect(
    hypervolume(
      [
        [0, 2, 0],
        [2, 0, 1],
      ],
      [3, 3, 3],
    ),
  ).toBe(9 + 6 - 2);
});

test.each([2, 3, 4, 5])('equals the number of dominated unit cubes in %i criteria', (axes) => {
  const reference = [5, 4, 6, 3, 4].slice(0, axes);
  const cubes = reference.reduce(
    (all, size) => all.flatMap((cube) => Array.from({ length: size }, (_, i) => [...cube, i])),
    [[]],
  );
  const point = fc.tuple(...reference.map((max) => fc.integer({ min: 0, max })));
  const property = fc.property(fc.array(point, { maxLength: 40, size: 'max' }), (points) => {
    const dominated = cubes.filter((cube) => points.some((one) => covers(one, cube)));
    expect(hypervolume(points, reference)).toBe(dominated.length);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
