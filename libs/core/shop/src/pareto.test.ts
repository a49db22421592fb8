import fc from 'fast-check';
import { expect, it } from 'vitest';
import { comparePoints, ParetoArchive } from './pareto';

const dominates = (a, b) => a.every((x, i) => x <= b[i]) && a.some((x, i) => x < b[i]);

it('keeps each point that no other dominates, once, with the first item that had it', () => {
  const clouds = fc.integer({ min: 2, max: 5 }).chain((length) =>
    fc.array(fc.array(fc.nat(5), { minLength: length, maxLength: length }), {
      maxLength: 60,
      size: 'max',
    }),
  );
  fc.assert(
    fc.property(clouds, (points) => {
      const archive = new ParetoArchive();
      points.forEach((point, index) => archive.add(point, index));
      const expected = points
        .map((point, item) => ({ point, item }))
        .filter(({ point, item }) => points.findIndex((p) => p.join() === point.join()) === item)
        .filter(({ point }) => !points.some((other) => dominates(other, point)));
      expect(archive.entries).toEqual(expected);
      expect(archive.sorted().map(({ point }) => point.join())).toEqual(
        expected.map(({ point }) => point.join()).sort(),
      );
    }),
    { seed: 1 },
  );
});

it('thins a front that is too large evenly, and keeps both its ends', () => {
  const archive = new ParetoArchive(100);
  for (let i = 0; i < 5003; i++) archive.add([(i * 1237) % 5003, -((i * 1237) % 5003)], i);
  const points = archive.sorted().map(({ point }) => point);
  const gaps = points.slice(1).map(([x], i) => x - points[i][0]);
  expect(points.length).toBeGreaterThan(80);
  expect(points.length).toBeLessThanOrEqual(100);
  expect([points[0][0], points.at(-1)[0]]).toEqual([0, 5002]);
  expect(Math.max(...gaps)).toBeLessThan(150);
  expect(points.toSorted(comparePoints)).toEqual(points);
});
