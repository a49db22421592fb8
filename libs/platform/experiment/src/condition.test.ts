import { expect, test } from 'vitest';
import { parseCondition } from './condition';

const values = { a: 3, b: 0.1, written: '1.50', move: 'x & y in z', on: true };
const variableOf = (name) => ({
  isNumber: !['move', 'on'].includes(name),
  isFlag: name === 'on',
  read: (literal) => literal,
});

// The parameter `off` is inactive.
test.each([
  ["move == 'x & y in z' && a > 2", true],
  ['move != "x & y in z" || !on', false],
  ['a in [1, -3, 3] && on == true', true],
  ['a %in% c("1", "3") & on == TRUE', true],
  ['a < 0 && a < 1 | on', true],
  ['a^2 == 9 & -a %% 2 == 1 & max(a, 4) - abs(-1) == a', true],
  ['b + 0.2 > 0.3', false],
  ['written == 1.5 && written > 1', true],
  ['off > 1', false],
  ['off != 1', false],
  ['!(off + 1 > 1)', false],
  ['off > 1 || on', true],
  ['!(off > 1 && !on)', true],
  ['!(off > 1 && on)', false],
  ['!(off in [1])', true],
  ['is.na(off) && !is.na(a)', true],
])('%s is %s', (text, truth) => {
  expect(parseCondition(text, variableOf).holds(values)).toBe(truth);
});

test.each([
  ['a = 1', 'compare with =='],
  ['a > 1 and on', '&&'],
  ['1 < a < 5', 'Join comparisons'],
  ['a > 0,5', 'decimals with a point'],
  ['a + 1', 'expected a comparison'],
  ['!a %in% c(1)', '!(…)'],
  ['!a', 'a is not true or false'],
  ['move > 1', 'move is no number'],
  ["a > 'x'", '"x" is no number'],
  ['a in (1, 2)', 'needs a list'],
  ['a in', 'Expected expression after in.'],
  ['sqr(a) > 1', 'Did you mean "sqrt"'],
  ['-a**2 > 1', 'negated power'],
  ['1 > 0', 'names no parameter'],
])('refuses %s', (text, cause) => {
  expect(() => parseCondition(text, variableOf)).toThrow(cause);
});
