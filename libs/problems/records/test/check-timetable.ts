// What a third party would write from docs/suites.md. It imports nothing from shopbench.
import assert from 'node:assert';

const rowsOf = (text) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) =>
      line
        .trim()
        .split(/[\s,]+/)
        .map(Number),
    );

/** For each operation of a job, its times by machine. Flexible files count machines from 1. */
function routeOf(numbers, isFlexible) {
  const route = [];
  for (let i = isFlexible ? 1 : 0; numbers[i] >= 0;) {
    const times = {};
    for (let left = isFlexible ? numbers[i++] : 1; left > 0; left--, i += 2) {
      times[numbers[i] - Number(isFlexible)] = numbers[i + 1];
    }
    route.push(times);
  }
  return route;
}

/** The makespan of an exported table, checked against the text of its instance. */
export function checkTimetable(csv, instanceText, isFlexible = false) {
  const rows = rowsOf(csv);
  const operations = rowsOf(instanceText).flatMap((numbers, job) =>
    routeOf(numbers, isFlexible).map((times, operation) => ({ job, operation, times })),
  );
  assert.equal(rows.length, operations.length, 'a row is missing');
  rows.forEach(([job, operation, machine, start, end], i) => {
    assert(job === operations[i].job && operation === operations[i].operation, 'a wrong row');
    assert(end - start === operations[i].times[machine], 'a wrong machine or time');
    assert(start >= (operation === 0 ? 0 : rows[i - 1][4]), 'a job overlaps itself');
  });
  rows.sort((a, b) => a[2] - b[2] || a[3] - b[3] || a[4] - b[4]);
  rows.slice(1).forEach(([, , machine, start], i) => {
    assert(machine !== rows[i][2] || start >= rows[i][4], 'a machine does two things at once');
  });
  return rows.reduce((latest, row) => Math.max(latest, row[4]), 0);
}
