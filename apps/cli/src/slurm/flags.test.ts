import { expect, test } from 'vitest';
import { asksForMemory, checkSbatchFlags } from './sbatch-flags';
import { timeLimit } from './time-limit';

test.each([
  ['4h', 240],
  ['1.5h', 90],
  ['61s', 2],
  ['2d', 2880],
  ['30', 30],
  ['30:01', 31],
  ['4:00:00', 240],
  ['1-12', 2160],
  ['1-0:30', 1470],
  ['0-1:00:30', 61],
])('--time %s is %i minutes', (text, minutes) => expect(timeLimit(text)).toBe(minutes));

// To Slurm, 0 means no limit.
test.each(['', '0', '0s', '-5', '1:2:3:4', '1-', '4 h', 'UNLIMITED', '400d'])(
  '--time %j is refused',
  (text) => expect(() => timeLimit(text)).toThrow('Expected a time'),
);

test('flags that would lose track of the jobs are refused, and their near namesakes are not', () => {
  for (const flag of ['-Jx', '--job-name=x', '--array', '-t', '--time=5', '-M', 'file.yaml'])
    expect(() => checkSbatchFlags([flag]), flag).toThrow(flag);
  const allowed = ['--time-min=5', '-A', 'lab', '-C', 'epyc', '--wait-all-nodes=1'];
  expect(() => checkSbatchFlags(allowed)).not.toThrow();
});

test('memory may be asked for by a flag or in the environment', () => {
  expect(asksForMemory(['--mem', '4G'], {})).toBe(true);
  expect(asksForMemory([], { SBATCH_MEM_PER_NODE: '4G' })).toBe(true);
  expect(asksForMemory(['--mem-bind=local'], {})).toBe(false);
});
