import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { runSearch } from './run-search';

const realNow = performance.now;
afterEach(() => void (performance.now = realNow));

/** Plays events on a fake clock. A "schedule" records where in the script it was offered. */
function play(script, request, operations = 1) {
  let now = 5000;
  performance.now = () => now;
  const search = ({ budget, best, metrics }) => {
    for (const [index, [kind, given]] of script.entries()) {
      const decode = () => ({ sequence: [index] });
      metrics.events = index;
      if (kind === 'work') now += given;
      else if (kind === 'iteration') budget.countIteration();
      else if (kind === 'bound') best.proveBound(given);
      else if (kind === 'ask') void budget.isSpent;
      else if (kind === 'step') {
        // Long enough for the deadline to be looked at in every step, whichever it is.
        now += 8;
        if (!budget.proceed()) return;
      } else if (request.objective?.name === 'pareto') best.offerPoint(given, decode);
      else best.offer(given[0], decode);
    }
  };
  const whole = { instance: { operations }, objective: { name: 'makespan' }, seed: 1, ...request };
  return runSearch({ parameters: {}, search }, whole, () => now);
}

const offer = fc.tuple(fc.constant('offer'), fc.tuple(fc.nat(60), fc.nat(5), fc.nat(5)));
const event = fc.oneof(
  offer,
  fc.constant(['step']),
  fc.constant(['iteration']),
  fc.tuple(fc.constant('work'), fc.constantFrom(0.25, 3, 20)),
  fc.tuple(fc.constant('bound'), fc.nat(6)),
);
const scripts = fc.tuple(fc.array(event, { maxLength: 60, size: 'max' }), offer);
const UNITS = {
  steps: (n) => ({ steps: Math.ceil(n / 8) }),
  cpu: (n) => ({ ms: n + 1 / 128 }),
  wall: (n) => ({ ms: n + 1 / 128, clock: 'wall' }),
};
const settings = fc.record({
  objective: fc.constantFrom({ name: 'makespan' }, { name: 'pareto' }),
  target: fc.option(fc.nat(5), { nil: undefined }),
});
const credited = ({ cpuMs, wallMs, metrics, cuts, limit, ...rest }) => rest;

test('each cut equals the separate run of its limit, and the longest run is as without cuts', () => {
  const seen = new Set();
  const amounts = fc.uniqueArray(fc.integer({ min: 1, max: 150 }), { minLength: 2, maxLength: 5 });
  const units = fc.constantFrom(...Object.keys(UNITS));
  fc.assert(
    fc.property(scripts, amounts, units, settings, ([events, last], lengths, unit, how) => {
      const script = [...events, last];
      const all = lengths.toSorted((a, b) => b - a).map(UNITS[unit]);
      const [limit, ...shorter] = new Map(all.map((one) => [JSON.stringify(one), one])).values();
      const whole = play(script, { ...how, limit, shorter: all });
      const { cuts = [], ...own } = whole;
      expect(own).toEqual(play(script, { ...how, limit }));
      expect(cuts.map((cut) => cut.limit)).toEqual(shorter);
      let longer = whole;
      for (const sent of cuts) {
        const { schedule, front } = sent.schedule ? sent : longer;
        if (sent.schedule) expect([schedule, front]).not.toEqual([longer.schedule, longer.front]);
        longer = { ...sent, schedule, front };
        const separate = play(script, { ...how, limit: sent.limit });
        expect(credited(longer)).toEqual(credited(separate));
        expect(sent.cpuMs).toBeLessThanOrEqual(separate.cpuMs);
        if (sent.metrics) expect(sent.metrics).toEqual(separate.metrics);
        seen.add(`${sent.late ? 'late' : 'in time'} ${unit}`).add(Boolean(sent.schedule));
      }
    }),
    { seed: 1, numRuns: 1500 },
  );
  expect(seen.size).toBe(8);
});

test('a cut is withheld if the search could have told the limits apart, or it would not fit', () => {
  const request = { limit: { steps: 9 }, shorter: [{ steps: 1 }, { steps: 2 }, { steps: 3 }] };
  const offers = [3, 2, 1, 0].flatMap((value) => [['offer', [value]], ['step']]);
  const stepsOf = (...given) => play(...given).cuts.map(({ limit }) => limit.steps);
  expect(stepsOf([['step'], ['ask'], ...offers], request)).toEqual([3, 2]);
  expect(stepsOf(offers, request, 1_500_000)).toEqual([3, 2]);
});
