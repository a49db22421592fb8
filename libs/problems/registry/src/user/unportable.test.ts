import { expect, it } from 'vitest';
import { explainDisagreement, tryProblem } from '..';
import { instanceWith } from '../../test/user-module';
import { describeUnportable } from './unportable';

const codeOf = (body) => instanceWith(`(data) => {\n${body} }`).userProblem.code;

it.each([
  ['data.a.localeCompare(data.b)', 'localeCompare orders texts'],
  ['data.a.toLocaleString()', 'toLocaleString follows'],
  ['new Intl.Collator()', 'Intl does not exist'],
  ['Math.random() + Math.random()', 'Math.random gives'],
  ['Date.now()', 'Date.now reads the clock'],
  ['new Date()', 'Date() reads the clock'],
  ['new Date(data.due)', "Date(…) may depend on the machine's time zone"],
  ['structuredClone(data)', 'structuredClone does not exist'],
  ['process.env.WEIGHT', 'process does not exist'],
  ['Object.groupBy(data, String)', 'Object.groupBy exists in the sandbox, but'],
  ['data.a.union(data.b)', 'union exists in the sandbox, but'],
  ['new Function(data.formula)', "Function(…) reaches Node's own Math"],
  ['data.a.toString(36)', 'toString in base 36 rounds'],
])('names the line of %s', (body, start) => {
  expect(describeUnportable(codeOf(body))).toEqual([
    expect.stringContaining(`mine.ts:5: ${start}`),
  ]);
});

it.each([
  'const process = (job) => job, { a: [performance] } = data; return process(performance)',
  'const sets = { union() {}, Intl: 1 }; sets.union(sets.Intl, data.process)',
  'return ["Math.random()", typeof process, Date.UTC(2024, 0), parseInt(data, 10).toString(2)]',
])('has nothing to say about %s', (body) => {
  expect(describeUnportable(codeOf(body))).toEqual([]);
});

it('tells of two values for one order, and names the likely cause first', async () => {
  const instance = instanceWith("() => Math.sign('a'.localeCompare('B'))");
  const warningsOn = async (one) => {
    const warnings = [];
    await tryProblem([one], { name: 'cost' }, (warning) => warnings.push(warning));
    return warnings;
  };
  expect(await warningsOn(instance)).toEqual([
    expect.stringContaining('localeCompare'),
    expect.stringContaining('the value -1 in a solver, but 1 in the sandbox'),
  ]);
  expect(await warningsOn(instanceWith('() => -1'))).toEqual([]);
  expect(explainDisagreement(instance.userProblem.code)).toMatch(
    /^mine.ts:4: localeCompare .* Other possible causes: /,
  );
});
