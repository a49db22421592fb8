import { expect, test } from 'vitest';
import { failureCause, LAST_OUTPUT } from './failure-cause';

const exit = (status, output) => `mine ended with exit status ${status}.${LAST_OUTPUT}${output}`;

const CAUSES = [
  [exit(1, 'seed 1\nsearching'), exit(1, 'seed 22\npolishing')],
  [exit(2, 'seed 1\nsearching')],
  [
    exit(1, "FileNotFoundError: '/tmp/shopbench-run-a1B2c3/work/weights.npz'\nbye"),
    exit(1, "round 7\nFileNotFoundError: '/scratch/9/shopbench-run-ZZZzzz/work/weights.npz'"),
  ],
  [exit(1, "FileNotFoundError: '/tmp/shopbench-run-a1B2c3/work/config.json'")],
  [exit(1, 'KeyError: 5'), exit(1, 'KeyError: -17')],
  [
    exit(
      1,
      '2026-03-01T09:15:02.123Z [4711] fatal at 0x7ffd12ab in /tmp/tmpk3_x/a, Mon Mar  2 09:15',
    ),
    exit(1, '2026-04-11T23:01:59.9Z [98] fatal at 0xdeadbeef in /tmp/tmpqq/a, Sat Apr 11 23:01'),
  ],
  [exit(1, 'error code 17')],
  [exit(1, 'error code 42')],
  [
    `mine claimed 7 on line 1 of its output, but that schedule has the value 9.${LAST_OUTPUT}error`,
    'mine claimed 1250.5 on line 31 of its output, but that schedule has the value 1300.',
  ],
  ['mine threw Error: no\n    at mine.ts:12'],
  ['mine threw Error: no\n    at mine.ts:30'],
  ['mine-1 crashed with signal SIGSEGV.'],
  ['mine-2 crashed with signal SIGSEGV.'],
  ['mine-2 crashed with signal SIGABRT.'],
];

test('failures of one cause are equal, and those of different causes are not', () => {
  for (const same of CAUSES) expect([...new Set(same.map(failureCause))]).toHaveLength(1);
  expect(new Set(CAUSES.flat().map(failureCause)).size).toBe(CAUSES.length);
});
