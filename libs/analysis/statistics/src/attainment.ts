import type { Point } from '@shopbench/shop';

/**
 * The corners of the region that at least `level` of the fronts dominate, in two minimised
 * criteria and with the first one rising.
 */
export function attainmentSurface(fronts: readonly (readonly Point[])[], level: number): Point[] {
  const steps = fronts
    .flatMap((front, run) => front.map(([x, y]) => ({ x, y, run })))
    .sort((a, b) => a.x - b.x);
  const lowest = new Float64Array(fronts.length).fill(Infinity);
  const corners: Point[] = [];
  steps.forEach(({ x, y, run }, index) => {
    lowest[run] = Math.min(lowest[run], y);
    if (steps[index + 1]?.x === x) return;
    const reached = lowest.toSorted()[level - 1];
    if (reached < (corners.at(-1)?.[1] ?? Infinity)) corners.push([x, reached]);
  });
  return corners;
}
