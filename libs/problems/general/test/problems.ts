import { Random, runSearch } from '@shopbench/search';
import { choices, frontOf, permutation, reals, repetition } from '@shopbench/shop';

export const range = (length) => [...Array(length).keys()];
export const sum = (list) => list.reduce((total, value) => total + value, 0);

/** Runs an algorithm on an encoding, for as many criteria as `evaluate` gives. */
export function search(algorithm, encoding, limit, { criteria = 2, clock, ...request } = {}) {
  const objective = algorithm.fronts
    ? frontOf(range(criteria).map((i) => `f${i}`))
    : { name: 'f0' };
  const aids = { encoding: { decode: (candidate) => candidate, ...encoding } };
  const steps = typeof limit === 'number' ? { steps: limit } : limit;
  const whole = { instance: { operations: 0 }, objective, seed: 1, limit: steps, aids, ...request };
  return runSearch(algorithm, whole, clock);
}

const displacement = (order) => sum(order.map((item, place) => Math.abs(item - place)));

/** All four kinds of part. The first criterion's optimum is 0. */
export const mixed = {
  parts: {
    order: permutation(8),
    visits: repetition([2, 0, 3, 1]),
    level: choices([3, 1, 4, 2, 5]),
    x: reals(3, -2, 6),
  },
  evaluate: ({ order, visits, level, x }) => [
    displacement(order) +
      sum(visits.map((item, i) => Number(item < visits[i - 1]))) +
      sum(level) +
      sum(x.map((value) => (value - 1) * (value - 1))),
    order[0] - sum(level) + Math.abs(x[0] - 3),
    visits[0] - order[1],
    x[1],
    -x[1] - level[0],
  ],
};

export const firstCriteria = (encoding, count) => ({
  ...encoding,
  evaluate: (candidate) => encoding.evaluate(candidate).slice(0, count),
});

const random = new Random(7);
const chain = random.shuffle(range(30)).slice(0, 15);
const banned = range(40).map(() => random.below(3));
const weights = range(60).map(() => random.between(10, 99));
const wanted = range(60).map(() => random.below(2));

const brokenLinks = (order) =>
  range(chain.length - 1).filter((i) => order.indexOf(chain[i]) > order.indexOf(chain[i + 1]));
const precedence = ({ order }) => {
  const [i] = brokenLinks(order);
  return i === undefined
    ? undefined
    : { reason: `job ${chain[i]} must precede job ${chain[i + 1]}` };
};
const bannedSpeed = ({ speed }) => {
  const job = speed.findIndex((level, i) => level === banned[i]);
  return job < 0 ? undefined : { reason: `job ${job} cannot run at speed ${speed[job]}` };
};
const loadOf = (taken) => sum(taken.map((one, i) => (one === wanted[i] ? 0 : weights[i])));
const onOrder = ({ order }) => [displacement(order), order[0]];
const onSpeed = ({ speed }) => [sum(speed), -speed[0]];

/** A random candidate is feasible with a chance below 1e-6, and the first candidate is not. */
export const constrained = {
  // 1 / 15!
  precedences: { parts: { order: permutation(30) }, check: precedence, evaluate: onOrder },
  // (2/3)^40
  'banned speeds': { parts: { speed: choices(40, 3) }, check: bannedSpeed, evaluate: onSpeed },
  'precedences and banned speeds': {
    parts: { order: permutation(30), speed: choices(40, 3) },
    check: (candidate) => precedence(candidate) ?? bannedSpeed(candidate),
    evaluate: (candidate) => [displacement(candidate.order), sum(candidate.speed)],
  },
  // At most 10 of 60 coins may fall wrong.
  'a load': {
    parts: { speed: choices(60, 2) },
    check: ({ speed }) =>
      loadOf(speed) > 100 ? { reason: `load ${loadOf(speed)} exceeds 100` } : undefined,
    evaluate: onSpeed,
  },
  // A ball of radius 0.2 fills 2.6e-7 of a cube in ten dimensions.
  'a distance in fractions': {
    parts: { x: reals(10) },
    check({ x }) {
      const distance = Math.sqrt(sum(x.map((value) => (value - 0.3) * (value - 0.3))));
      return distance > 0.2 ? { reason: `the distance is ${distance}` } : undefined;
    },
    evaluate: ({ x }) => [x[0], x[1]],
  },
  // 2^-40
  'a constant reason, near the highest choices': {
    parts: { speed: choices(40, 2) },
    check: ({ speed }) => (sum(speed) === 39 && speed[7] === 0 ? undefined : { reason: 'no' }),
    evaluate: onSpeed,
  },
  'a constant reason with a violation': {
    parts: { order: permutation(30) },
    check({ order }) {
      const lead = (i) => order.indexOf(chain[i]) - order.indexOf(chain[i + 1]);
      const violation = 1e-9 * sum(brokenLinks(order).map(lead));
      return violation > 0 ? { reason: 'no', violation } : undefined;
    },
    evaluate: onOrder,
  },
  'a violation of the first broken constraint only': {
    parts: { speed: choices(40, 3) },
    check(candidate) {
      const broken = bannedSpeed(candidate);
      return broken && { ...broken, violation: broken.reason.length };
    },
    evaluate: onSpeed,
  },
};

/** The lowest first criterion of a feasible candidate. */
export const OPTIMA = {
  'banned speeds': sum(banned.map((level) => Number(level === 0))),
  'a distance in fractions': 0.1,
};
