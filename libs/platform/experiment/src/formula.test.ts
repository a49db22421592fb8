import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFormula } from './formula';
import { limitAt, parseBudget } from './index';

const SIZE = { jobs: 50, machines: 10, operations: 480 };

test.each([
  ['n*m/2*t', 7500],
  ['n × m − t', 470],
  ['operations + ops', 960],
  ['n - m - t', 10],
  ['2 ** 3 ** 2', 512],
  ['2 * m ** 2', 200],
  ['-m + n', 40],
  ['min(n, m, t) + max(n, 1e2)', 110],
  ['floor(log(n)) + ceil(sqrt(n)) + round(2.5)', 14],
  ['n < 50 ? 1 : n <= 50 ? 2 : 3', 2],
  ['n > 10 || m == 1 && t != 30 ? 1 : 2', 1],
  ['n >= 50 && m > 10 ? 1 : 2', 2],
])('%s is %d', (text, value) => {
  expect(parseFormula(text).evaluate(SIZE, 30)).toBe(value);
});

test.each([
  ['nm/2', 'Did you mean "n*m"?'],
  ['operation', 'Did you mean "operations"?'],
  ['n > 1 ? 5 : k', '"k" is none of'],
  ['mix(n, m)', 'Did you mean "min"?'],
  ['min(n)', 'two arguments or more'],
  ['log(n, 2)', 'one argument'],
  ['n(m+1)', 'a product needs its *'],
  ['n^2', 'n**2'],
  ['-n**2', '-(n**2)'],
  ['n*m*0,5', 'decimals with a point'],
  ['500ms', 'leave out the unit'],
  ['10 < n < 50 ? 1 : 2', 'a comparison is no number'],
  ['n ? 1 : 2', 'a condition compares'],
  ['(n', 'Unclosed ('],
  ['', 'expected numbers'],
  ['"5"', 'expected numbers'],
  ['n.constructor', 'expected numbers'],
  ['process.exit(1)', 'the functions are'],
  ['constructor', 'is none of'],
  ['('.repeat(100_000), 'characters long'],
])('formula %# is refused', (text, cause) => {
  expect(() => parseFormula(text).evaluate(SIZE, 1)).toThrow(cause);
});

test("a formula may use an instance's features that are numbers", () => {
  const evaluate = (text) =>
    parseFormula(text).evaluate({ ...SIZE, features: { factories: 3, kind: 'tight' } });
  expect(evaluate('n*factories')).toBe(3 * SIZE.jobs);
  expect(() => evaluate('factory')).toThrow('operations, factories, kind and t');
  expect(() => evaluate('n*kind')).toThrow('the feature kind is the text "tight"');
});

test('arithmetic agrees with JavaScript', () => {
  const { sum } = fc.letrec((tie) => ({
    sum: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom('n', 'm', 't', '2', '0.5', '7'),
      fc.tuple(tie('sum'), fc.constantFrom(...'+-*/'), tie('sum')).map((parts) => parts.join(' ')),
      tie('sum').map((inner) => `(${inner})`),
      fc.tuple(tie('sum'), tie('sum')).map(([a, b]) => `(${a} < ${b} ? min(${a}, 3) : ${b})`),
    ),
  }));
  fc.assert(
    fc.property(sum, (text) => {
      fc.pre(text.length < 500);
      const plain = new Function('n', 'm', 't', 'min', `return ${text}`)(50, 10, 30, Math.min);
      expect(parseFormula(text).evaluate(SIZE, 30)).toBe(plain);
    }),
    { seed: 1 },
  );
});

test('a budget on the command line is a number or a formula without t', () => {
  expect(parseBudget('0,5')(SIZE)).toEqual({ ms: 0.5 });
  expect(parseBudget('n*m*0.1*3')(SIZE)).toEqual({ ms: 150 });
  expect(() => parseBudget('n*t')).toThrow('t has no value');
  expect(() => parseBudget('0')(SIZE)).toThrow('the budget is 0 ms');
});

test('a stored experiment gives its budget at another t', () => {
  expect(limitAt('instances: la\nbudget: { ms: 100 + n*t, t: 60 }', 30)(SIZE)).toEqual({
    ms: 1600,
  });
  expect(() => limitAt('instances: la\nbudget: { ms: 100 }', 30)).toThrow('no formula in t');
});
