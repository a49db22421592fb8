import { expect, it } from 'vitest';
import { searchAidsOf, withNodeArithmetic } from '../..';
import { inSandbox, instanceWith, natively } from '../../../test/user-module';
import { INEXACT_FUNCTIONS } from './inexact-functions';

/** An objective that hashes the text of an expression's values, on seeded numbers and lists. */
const hashOf = (expression, rounds) => `() => {
  let state = 1, hash = 0;
  const below = (n) => (state = (state * 48271) % 2147483647) % n;
  const special = [0, -0, 1, -1, 2, 0.5, Infinity, -Infinity, NaN, 5e-324, 1.7e308];
  const scales = [1, 1, 1, 30, 700, 1e9, 1e-9, 1e160, 1e-160];
  const x = () => below(9) ? (below(2e9) / 1e9 - 0.5) * scales[below(9)] : special[below(11)];
  const list = () => Array.from({ length: below(8) ? below(20) : below(150) }, () => below(40) | 0);
  for (let round = 0; round < ${rounds}; round++) {
    const value = ${expression};
    const text = Object.is(value, -0) ? '-0' : String(value);
    for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  }
  return hash;
}`;

async function expectAgreement(expression, rounds) {
  const instance = instanceWith(hashOf(expression, rounds));
  expect(await natively(instance)).toEqual(await inSandbox(instance));
}

it('computes every function of Math as the sandbox does, to the last bit', () =>
  expectAgreement(
    `[${INEXACT_FUNCTIONS.map((name) => `Math.${name}(x(), x())`)}, Math.pow(below(9), 1 / 3),
      Math.hypot(), Math.hypot(x()), Math.hypot(x(), x()), Math.hypot(x(), x(), x())]`,
    600,
  ));

it('computes ** and **= as the sandbox does, and evaluates each part once and in order', () =>
  expectAgreement(
    `(() => {
      class Base { get b() { return 1.7; } set b(value) { this.seen = value; } }
      class Box extends Base {
        #a = x();
        raise() { super.b **= x(); super['b'] **= x(); return [(this.#a **= x()), this.seen]; }
      }
      let a = x(), i = 0;
      const all = [x(), x(), x()], box = { all, b: x() };
      a **= x() ** x() ** 0.3;
      box.b **= (all[i++] **= x());
      box.all[((box.b **= 0.3), i++)] **= ((all[1] = 7), x());
      return [a, i, all, box.b, new Box().raise(), x() ** 2, (-x()) ** 3, 1.1 ** 0.7, '3' ** 0.3,
        3n ** 50n, \`\${x() ** x()} ** 2\`, { [2 ** 3]: 1 }[8], (10 ** 2).toFixed(1)];
    })()`,
    200,
  ));

it('sorts as the sandbox does, whatever the comparator', () =>
  expectAgreement(
    `[(a, b) => (a >> 2) - (b >> 2), (a, b) => a > b, (a, b) => (a >> 2 < b >> 2 ? -1 : 1),
      (a, b) => (a >> 2 > b >> 2 ? 1 : -1), () => below(3) - 1, () => NaN, undefined,
      (a, b) => [a % 5, b % 7, 3].sort((p, q) => p > q)[1] - 3,
    ].map((order) => [list().sort(order), list().toSorted(order), Int32Array.from(list()).sort(order),
      Float64Array.from(list()).toSorted(order), Object.entries([3, , undefined, ...list()].sort(order))])`,
    12,
  ));

it("leaves Node's own sort in place after a comparator throws", async () => {
  const { sort } = Array.prototype;
  await expect(natively(instanceWith('(_, order) => order.sort(() => null.due)'))).rejects.toThrow(
    'mine.ts:4: the objective cost threw TypeError',
  );
  expect(Array.prototype.sort).toBe(sort);
});

it("searches with Node's arithmetic when a run of 0.2.0 is replayed", () => {
  const instance = instanceWith('(_, order) => order.sort((a, b) => a > b)[0]');
  const firstOf = (one) => searchAidsOf(one, { name: 'cost' }).evaluate([2, 0, 1]);
  expect([firstOf(instance), firstOf(withNodeArithmetic(instance))]).toEqual([0, 2]);
});
