import { expect, it } from 'vitest';
import { frontOf, objectiveValue } from './objective';
import { weigh } from './released';

const point = (makespan, totalWorkload, maxWorkload) => ({ makespan, totalWorkload, maxWorkload });

it('picks the value of each objective', () => {
  const measures = { ...point(10, 25, 9), flowtime: 18 };
  const objectives = [
    { name: 'makespan' },
    { name: 'flowtime' },
    { name: 'weighted', weights: [0.5, 0.2, 0.3] },
    { name: 'pareto' },
    frontOf(['flowtime', 'makespan']),
  ];
  expect(objectives.map((o) => objectiveValue(o, measures))).toEqual([10, 18, 12.7, 10, 18]);
});

it('ties weighted sums that are equal on paper', () => {
  expect(weigh([0.1, 0.2, 0.3], point(1, 1, 0))).toBe(weigh([0.1, 0.2, 0.3], point(0, 0, 1)));
});
