import { findProblem } from '@shopbench/problems';
import { expect, it } from 'vitest';
import { limitOf, objectiveOf, parametersOf } from './solve-flags';

it('takes weights to mean the weighted objective', () => {
  expect(objectiveOf({ weights: '0.5, 0,2' }, findProblem('flexible-job-shop'))).toEqual({
    name: 'weighted',
    weights: [0.5, 0, 2],
  });
  expect(() => objectiveOf({ weights: '1,1,1' }, findProblem('job-shop'))).toThrow(
    /no objective weighted/,
  );
  expect(() =>
    objectiveOf({ weights: '1,1,1', objective: 'pareto' }, findProblem('flexible-job-shop')),
  ).toThrow(/needs --objective weighted/);
});

it.each(['1,2', '1,,2', '0,0,0', '1,-1,1', '0,5,0,2,0,3', 'a,b,c'])(
  'refuses the weights %s',
  (weights) => {
    expect(() => objectiveOf({ weights }, findProblem('flexible-job-shop'))).toThrow(
      /three numbers/,
    );
  },
);

it('scales the default budget from one to ten seconds', async () => {
  const limits = await Promise.all(
    [36, 500, 25_000].map((operations) => limitOf({}, { operations })),
  );
  expect(limits).toEqual([{ ms: 1000 }, { ms: 5000 }, { ms: 10_000 }]);
});

it('reads each parameter as its declared kind', () => {
  const algorithm = {
    parameters: { a: { kind: 'real' }, b: { kind: 'flag' }, c: { kind: 'choice' } },
  };
  const read = (...param) => parametersOf(param, algorithm.parameters);
  expect(read('a=0.5', 'b=false', 'c=1', 'd=x=y')).toEqual({ a: 0.5, b: false, c: '1', d: 'x=y' });
  expect(() => read('a')).toThrow(/name=value/);
  expect(() => read('a=')).toThrow(/missing/);
  expect(() => read('a=1', 'a=2')).toThrow(/twice/);
});

it('takes the point in a real parameter for a decimal point', () => {
  const algorithm = { parameters: { heat: { kind: 'real' } } };
  expect(parametersOf(['heat=1.197'], algorithm.parameters)).toEqual({ heat: 1.197 });
});
