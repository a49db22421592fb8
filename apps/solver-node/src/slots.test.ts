import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Slots } from './slots';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);
const times = (count, ...runs) => Array(count).fill(runs).flat();

/** A node whose runs are `[threads, ms]`, and whose claims take 2 ms and go by the runs' order. */
function simulate(count, plan) {
  const runs = plan.map(([threads, ms], id) => ({ id, threads, ms, state: 'pending', returns: 0 }));
  const draining = new AbortController();
  const node = { runs, draining, mostThreads: 0, maxBudgetMs: undefined };
  const inState = (state) => runs.filter((run) => run.state === state);
  const runOf = ({ assignment }) => runs[assignment.lease.runId];
  const origin = performance.now();
  const slots = new Slots(count, {
    draining: draining.signal,
    maxBudgetMs: () => node.maxBudgetMs,
    prepare: () => undefined,
    async claim(maxThreads = count) {
      await sleep(2);
      const { maxBudgetMs = Infinity } = node;
      const run = inState('pending').find((r) => r.threads <= maxThreads && r.ms <= maxBudgetMs);
      if (!run) return sleep(5000);
      Object.assign(run, { state: 'held', cancel: new AbortController() });
      const task = { threads: run.threads, limit: { ms: run.ms } };
      return { assignment: { lease: { runId: run.id }, task }, signal: run.cancel.signal };
    },
    async run(claimed) {
      const run = Object.assign(runOf(claimed), {
        state: 'running',
        at: performance.now() - origin,
      });
      const threads = inState('running').reduce((sum, { threads }) => sum + threads, 0);
      node.mostThreads = Math.max(node.mostThreads, threads);
      await sleep(run.ms);
      run.state = 'done';
    },
    handBack(claimed) {
      runOf(claimed).state = claimed.signal.aborted ? 'cancelled' : 'pending';
      runOf(claimed).returns++;
    },
  });
  return Object.assign(node, { slots, inState, drained: slots.work() });
}

test('any mixture ends, with never more threads than slots and one run that waits long', async () => {
  let state = 7;
  const pick = (list) => list[(state = (state * 48271) % 2147483647) % list.length];
  for (let trial = 0; trial < 12; trial++) {
    const count = pick([3, 4, 8]);
    const plan = Array.from({ length: 20 }, () => [
      pick([1, 1, 2, 3, count]),
      pick([20, 900, 12_000]),
    ]);
    const node = simulate(count, plan);
    let heldBefore = [];
    for (let ms = 0; ms < 300_000 && node.inState('done').length < 20; ms += 1100) {
      await pass(1100);
      const held = node.inState('held').map(({ cancel }) => cancel);
      expect(held.filter((claim) => heldBefore.includes(claim)).length).toBeLessThan(2);
      heldBefore = held;
    }
    expect(node.inState('done')).toHaveLength(20);
    expect(node.mostThreads).toBeLessThanOrEqual(count);
    vi.clearAllTimers();
  }
});

test.each([
  [2, 1],
  [3, 2],
  [8, 4],
])('%i slots follow one run of %i threads with the next at once', async (count, threads) => {
  const { runs } = simulate(count, times(20, [threads, 500]));
  await pass(11_000);
  expect(runs.at(-1).at).toBe(2 + 500 * (20 / Math.floor(count / threads) - 1));
  // Only the first claims, made before any width is known, may be too many.
  expect(runs.slice(count).filter(({ returns }) => returns > 0)).toEqual([]);
});

test('short runs fill the slots that a wide run waits for, but do not starve it', async () => {
  const { runs } = simulate(4, [[1, 60_000], [4, 1000], ...times(200, [1, 7000])]);
  await pass(70_000);
  expect(runs[1].at).toBeLessThan(66_010);
  expect(runs.filter(({ at }) => at < runs[1].at)).toHaveLength(1 + 3 * 9);
});

test('wide and narrow runs in turn keep the slots busy', async () => {
  const { inState } = simulate(4, times(8, [4, 20_000], [1, 20_000]));
  await pass(11 * 20_000 + 1000);
  expect(inState('done')).toHaveLength(16);
});

test.each([
  ['is cancelled', (node) => (node.runs[1].cancel.abort(), node.slots.review())],
  ['no longer fits', (node) => ((node.maxBudgetMs = 29_000), node.slots.review())],
  ['can start elsewhere', (node) => node.slots.review(node.slots.waitingRunIds())],
  ['is on a draining node', (node) => node.draining.abort()],
])('a waiting run that %s goes back', async (_, happen) => {
  const node = simulate(2, [
    [1, 20_000],
    [2, 30_000],
  ]);
  await pass(10_000);
  node.slots.review();
  expect(node.runs[1]).toMatchObject({ state: 'held', returns: 0 });
  happen(node);
  await pass(900);
  expect(node.runs[1].returns).toBe(1);
  expect(node.inState('held')).toEqual([]);
  node.draining.abort();
  await pass(10_000);
  await node.drained;
  expect(node.inState('done')).toEqual([node.runs[0]]);
});
