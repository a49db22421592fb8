import { expect, test } from 'vitest';
import { explainWaiting } from './waiting';

const backlog = (facts) => ({
  name: 'trial',
  state: 'active',
  pending: 2,
  running: 0,
  pendingRequirements: ['gvns@1'],
  widestPending: { 'gvns@1': 1 },
  longestPendingMs: 1000,
  pendingStepRuns: 0,
  retries: 0,
  suspects: 0,
  ...facts,
});
const node = (facts) => ({ name: 'n1', slots: 1, running: 0, offers: ['gvns@1'], ...facts });

test.each([
  ['gvns@2', ['gvns@1', 'gvns@1 on no-wait-flowshop'], 'of gvns; the nodes have revision 1. Run'],
  ['gvns@1 on no-wait-flowshop', ['gvns@1'], 'run gvns on no-wait-flowshop. Run the same'],
  ['gvns@1 on user-problem', ['gvns@1'], "user's problem. Start one with --allow module."],
  ['gvns@1 on user-problem', ['gvns@1', 'module'], "on a user's problem. Run the same"],
  ['command on user-problem', ['command'], '--allow command module.'],
  ['module on no-wait-flowshop', [], '--allow module.'],
  ['plain-command', ['module'], "user's command. Start one with --allow command."],
  ['plain-command', ['command'], 'plain permutation from a command. Run the same'],
])('%s is wanted of a node with %j', (requirement, offers, reason) => {
  const waiting = backlog({ pendingRequirements: [requirement] });
  expect(explainWaiting(waiting, [node({ offers })])).toEqual([expect.stringContaining(reason)]);
});

test.each([
  [{}, [{ draining: true }], 'n1 is draining'],
  [{}, [{ benched: 'no disk' }], 'n1 is benched: no disk'],
  [{}, [{ maxBudgetMs: 999 }, { benched: 'no disk' }], 'do not fit'],
  [{ longestPendingMs: null, pendingStepRuns: 2 }, [{ maxBudgetMs: 1e9 }], 'no step budgets'],
  [{ widestPending: { 'gvns@1': 8 } }, [{ slots: 4 }, { slots: 8, offers: [] }], 'more than 4.'],
  [{ widestPending: { 'gvns@1': 8 } }, [{}, { slots: 8, draining: true }], 'n1 is draining'],
  [{}, [{ running: 1 }], 'busy with another experiment'],
  [{}, [{ experiment: 'other' }], 'No node is connected'],
  [{ retries: 2, running: 1 }, [{}, { running: 1 }], 'another node'],
  [{ suspects: 2, running: 1 }, [{ slots: 2, running: 1 }], 'one at a time'],
])('runs with %j wait beside %j', (facts, nodes, reason) => {
  expect(explainWaiting(backlog(facts), nodes.map(node))).toEqual([
    expect.stringContaining(reason),
  ]);
});

test('one able node is enough for nothing to be said', () => {
  const nodes = [{ draining: true }, { maxBudgetMs: 1 }, { running: 1 }].map(node);
  expect(explainWaiting(backlog({ running: 1, pendingStepRuns: 1 }), nodes)).toEqual([]);
});
