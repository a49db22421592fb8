import { covers, frontOf } from '@shopbench/shop';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import oracle from '../test/fixtures/pymoo.json';
import { attainmentSurface } from './attainment';
import { mean } from './descriptive';
import { additiveEpsilon, coverage, igdPlus, SortedFront } from './front-distances';
import { FrontStandard } from './front-standard';

const objectiveIn = (axes) => frontOf([...'abcde'].slice(0, axes));
const pointsIn = (axes) =>
  fc.array(fc.array(fc.integer({ min: -4, max: 4 }), { minLength: axes, maxLength: axes }), {
    minLength: 1,
    maxLength: 30,
    size: 'max',
  });

test.each(oracle.cases)('normalised indicators agree with pymoo (case %#)', ({ merged, runs }) => {
  const points = runs.flatMap(({ front }) => front);
  const standard = new FrontStandard(objectiveIn(points[0].length), points);
  expect(standard.merged).toHaveLength(merged.points);
  expect(standard.hypervolume).toBeCloseTo(merged.hypervolume, 12);
  for (const { front, hypervolume, igdPlus } of runs) {
    expect(standard.measure(front)).toMatchObject({
      hypervolume: expect.closeTo(hypervolume, 12),
      shortfall: expect.closeTo(100 * (1 - hypervolume / merged.hypervolume), 9),
      igdPlus: expect.closeTo(igdPlus, 12),
    });
  }
});

test.each([2, 3, 4, 5])(
  'distances and coverage in %i criteria follow their definitions',
  (axes) => {
    const property = fc.property(pointsIn(axes), pointsIn(axes), (a, b) => {
      const nearest = (distance) =>
        b.map((z) =>
          Math.min(...a.map((point) => distance(point.map((value, i) => value - z[i])))),
        );
      const front = new SortedFront(a);
      expect(igdPlus(front, b)).toBeCloseTo(
        mean(nearest((excess) => Math.hypot(...excess.map((one) => Math.max(0, one))))),
        12,
      );
      expect(additiveEpsilon(front, b)).toBe(Math.max(...nearest((excess) => Math.max(...excess))));
      expect(coverage(front, new SortedFront(b))).toBe(
        b.filter((z) => a.some((point) => covers(point, z))).length / b.length,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  },
);

test('an attainment surface covers just what enough fronts cover', () => {
  const fronts = fc.array(pointsIn(2), { minLength: 3, maxLength: 5 });
  const grid = Array.from({ length: 81 }, (_, i) => [(i % 9) - 4, Math.floor(i / 9) - 4]);
  const property = fc.property(fronts, fc.integer({ min: 1, max: 3 }), (sets, level) => {
    const attains = (points, z) => points.some((point) => covers(point, z));
    const surface = attainmentSurface(sets, level);
    expect(grid.filter((z) => attains(surface, z))).toEqual(
      grid.filter((z) => sets.filter((set) => attains(set, z)).length >= level),
    );
    expect(surface.filter((z) => surface.filter((one) => covers(one, z)).length > 1)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('an objective whose values differ by rounding alone decides nothing', () => {
  const [a, b] = [0.3, 0.1 + 0.2].map((second) => [7, second]);
  const standard = new FrontStandard(objectiveIn(2), [a, b]);
  expect(standard.measure([b])).toEqual({
    hypervolume: expect.closeTo(1.21, 12),
    shortfall: 0,
    igdPlus: expect.closeTo(0, 12),
    epsilon: expect.closeTo(0, 12),
  });
});
