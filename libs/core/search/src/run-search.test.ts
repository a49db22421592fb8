import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { integer } from './parameters';
import { runSearch } from './run-search';

const instance = { jobs: 1, machines: 1 };
const realNow = performance.now;
afterEach(() => void (performance.now = realNow));

/**
 * Plays a script on a fake clock. A number is work of that many milliseconds, `'step'` asks the
 * budget, and a list is an offer, whose "schedule" records where in the script it was made.
 */
function play(script, limit, { name = 'makespan', target = undefined, throws = false } = {}) {
  let now = 5000;
  performance.now = () => now;
  const search = ({ budget, best }) => {
    for (const [index, event] of script.entries()) {
      const decode = () => ({ sequence: [index], machineStarts: [] });
      if (typeof event === 'number') now += event;
      else if (event === 'step' && throws) budget.step();
      else if (event === 'step') {
        if (!budget.proceed()) return;
      } else if (name === 'makespan') best.offer(event[0], decode);
      else {
        const [makespan, totalWorkload, maxWorkload] = event;
        best.offerPoint({ makespan, totalWorkload, maxWorkload }, decode);
      }
    }
  };
  const request = { instance, objective: { name }, seed: 1, limit, target };
  return runSearch({ parameters: {}, search }, request, () => now);
}

const offer = fc.tuple(fc.nat(30), fc.nat(5), fc.nat(5));
const work = fc.constantFrom(0, 1 / 64, 0.25, 1, 3);
const scripts = fc
  .tuple(
    fc.array(fc.oneof(work, fc.constant('step'), offer), { maxLength: 80, size: 'max' }),
    offer,
  )
  .map(([events, last]) => [...events, last]);
const options = fc.record({
  name: fc.constantFrom('makespan', 'pareto'),
  target: fc.option(fc.nat(5), { nil: undefined }),
  throws: fc.boolean(),
});
// No sum of work falls on a deadline, where either verdict would be right.
const budgets = fc.nat(80).map((quarters) => quarters / 4 + 1 / 128);
const SEEDED = { seed: 1, numRuns: 1000 };

describe('on any script', () => {
  it('a timed run equals the run of its step count', () => {
    const seen = new Set();
    fc.assert(
      fc.property(scripts, budgets, options, (script, ms, how) => {
        const timed = play(script, { ms }, how);
        const { value, schedule, front, steps } = timed;
        const replayed = play(script, { steps }, { ...how, target: undefined });
        expect(replayed).toMatchObject({ value, schedule, front, steps });
        seen.add(timed.late ? 'late' : timed.cpuMs > ms ? 'cut' : 'whole');
      }),
      SEEDED,
    );
    expect(seen.size).toBe(3);
  });

  it('nothing found after the deadline is credited, except a first schedule, which is flagged', () => {
    fc.assert(
      fc.property(scripts, budgets, options, (script, ms, how) => {
        const { schedule, front, late, timeToBestMs, trace } = play(script, { ms }, how);
        const timeOf = (index) =>
          script.slice(0, index).reduce((t, e) => t + (typeof e === 'number' ? e : 0), 0);
        const first = script.findIndex(Array.isArray);
        expect(late).toBe(timeOf(first) > ms);
        for (const { sequence } of [schedule, ...front.map((point) => point.schedule)]) {
          if (late) expect(sequence[0]).toBe(first);
          else expect(timeOf(sequence[0])).toBeLessThanOrEqual(ms);
        }
        expect(trace.cpuMs.at(-1)).toBeLessThanOrEqual(timeToBestMs);
      }),
      SEEDED,
    );
  });

  it('an unlimited run keeps exactly the points that nothing dominates', () => {
    fc.assert(
      fc.property(scripts, (script) => {
        const points = script.filter(Array.isArray);
        const dominates = (a, b) => a.every((x, i) => x <= b[i]) && String(a) !== String(b);
        const expected = points.filter((p) => !points.some((q) => dominates(q, p))).map(String);
        const { front } = play(script, { ms: 1e6 }, { name: 'pareto' });
        const found = front.map(
          ({ values: p }) => `${p.makespan},${p.totalWorkload},${p.maxWorkload}`,
        );
        expect(found.sort()).toEqual([...new Set(expected)].sort());
      }),
      { seed: 1 },
    );
  });
});

it('takes back the whole step in which the deadline falls', () => {
  const outcome = play([[9], 'step', 1, [8], 'step', 1, [7], 5, [6], 'step'], { ms: 4 });
  expect(outcome).toMatchObject({ value: 8, steps: 2, timeToBestMs: 1, cpuMs: 7, late: false });
});

it('counts set-up as the first step', () => {
  const script = [[9], 'step', [8], 'step', [7]];
  expect([1, 2, 3].map((steps) => play(script, { steps }).value)).toEqual([9, 8, 7]);
});

it('stops at the target', () => {
  const outcome = play([[9], 'step', [8], 'step', [7]], { ms: 100 }, { target: 8 });
  expect(outcome).toMatchObject({ value: 8, steps: 2 });
});

it('notices the deadline within one step when short steps turn into long ones', () => {
  const steps = (count, ms) => Array.from({ length: count }, () => [ms, 'step']).flat();
  for (let short = 100; short < 132; short++) {
    const { cpuMs } = play([[9], ...steps(short, 1 / 1024), ...steps(50, 1)], { ms: 2 });
    expect(cpuMs).toBeLessThan(3.2);
  }
});

it.each([1, 8])('reads the CPU clock rarely, yet ends on time, with %i busy threads', (threads) => {
  let now = 0;
  performance.now = () => now;
  const clock = vi.fn(() => now * threads);
  const search = ({ budget, best }) => {
    best.offer(1, () => ({}));
    while (budget.proceed()) now += 1 / 16;
  };
  const request = { instance, objective: { name: 'makespan' }, seed: 1, limit: { ms: 2000 } };
  const { cpuMs } = runSearch({ parameters: {}, search }, request, clock);
  expect(cpuMs).toBeGreaterThanOrEqual(2000);
  expect(cpuMs).toBeLessThanOrEqual(2000 + 0.25 * threads);
  expect(clock.mock.calls.length).toBeLessThan(600);
});

it('tells from the trace where the run stood earlier', () => {
  const { trace } = play([2, [9], 'step', 2, [8], 'step', 0.25, [7], 0.25, [6], 'step'], { ms: 9 });
  expect(trace).toEqual({ cpuMs: [2, 4, 4.5], steps: [1, 2, 3], values: [9, 8, 6] });
});

it('refuses a search that offers nothing, and passes on its errors', () => {
  expect(() => play([1, 'step'], { ms: 5 })).toThrow(/without offering/);
  expect(() => play([null], { ms: 5 })).toThrow(TypeError);
});

it('fills in default parameters', () => {
  const declare = (value) => integer({ description: '', default: value, min: 0 });
  const search = vi.fn(({ best }) => best.offer(1, () => ({})));
  const request = { instance, objective: { name: 'makespan' }, seed: 1, limit: { steps: 1 } };
  const parameters = { a: declare(1), b: declare(2) };
  runSearch({ parameters, search }, { ...request, parameters: { b: 5 } });
  expect(search.mock.calls[0][0].parameters).toEqual({ a: 1, b: 5 });
});
