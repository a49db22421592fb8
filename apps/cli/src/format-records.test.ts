import { expect, it } from 'vitest';
import { formatRecordRows } from './format-records';

const row = {
  instance: 'x/1',
  value: 8,
  gap: null,
  published: 8,
  publishedSource: 'Lee, May 2020',
};

it("dates the published value that a job shop's record beats", () => {
  const beaten = { ...row, value: 6, machineOrders: [[0]] };
  expect(formatRecordRows([beaten])).toContain('against the table of Lee, May 2020');
  expect(formatRecordRows([row])).not.toContain('against');
});

it('lists a large record with its command', () => {
  const repeatable = {
    value: 6,
    run: { algorithm: 'mine', revision: 2 },
    command: 'shopbench solve x/1',
  };
  const text = formatRecordRows([{ ...row, repeatable }]);
  expect(text).toMatch(/x\/1 +6 +8 +-25 +mine +2\n/);
  expect(text).toContain(repeatable.command);
});
