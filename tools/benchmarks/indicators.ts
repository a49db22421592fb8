// Times the indicators on fronts whose points all lie on a sphere, so that none is dominated.
import { Random } from '@shopbench/search';
import { frontOf } from '@shopbench/shop';
import { FrontStandard } from '@shopbench/statistics';

const RUNS = 5;
const POINTS = 1000;
const random = new Random(1);

function pointOnSphere(axes: number): number[] {
  const direction = Array.from({ length: axes }, () => random.fraction());
  const length = Math.hypot(...direction);
  return direction.map((value) => value / length);
}

for (const axes of [2, 3, 4, 5]) {
  const fronts = Array.from({ length: RUNS }, () =>
    Array.from({ length: POINTS }, () => pointOnSphere(axes)),
  );
  const start = performance.now();
  const standard = new FrontStandard(frontOf([...'abcde'].slice(0, axes)), fronts.flat());
  const merged = performance.now();
  for (const front of fronts) standard.measure(front);
  const perRun = (performance.now() - merged) / RUNS;
  console.log(
    `${axes} objectives: ${(merged - start).toFixed(0)} ms for the merged front of ` +
      `${standard.merged.length} points, ${perRun.toFixed(0)} ms for a run of ${POINTS}`,
  );
}
