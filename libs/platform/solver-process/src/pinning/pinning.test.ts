import { randomUUID } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { moduleOf, openSolver, script, WORSE } from '../../test/harness';
import { readProcFile } from '../process-table';
import { allowedCores } from './affinity';
import { parseCoreList, quietestCore } from './cores';
import { Pinning } from './pinning';

const CPU = { limit: { ms: 20 } };
const WALL = { limit: { ms: 20, clock: 'wall' } };
const all = (process.platform === 'linux' && allowedCores()) || [];

const coresOf = (pid) =>
  parseCoreList(/Cpus_allowed_list:(.*)/.exec(readProcFile(pid, 'status'))[1]);

function openNode(settings = {}) {
  const reasons = [];
  const onUnpinned = (reason) => reasons.push(reason);
  const defaults = { slots: all.length, claimPrefix: randomUUID(), onUnpinned };
  return { pinning: new Pinning({ ...defaults, ...settings }), reasons };
}

/** A solver with a helper that has left its session, as a worker from an earlier run might. */
async function solverWithHelper() {
  const { solver, solve, pids, output } = openSolver();
  await solve(
    moduleOf(`const { spawn } = process.getBuiltinModule('node:child_process');
      console.log('pid ' + spawn('sleep', ['600'], { detached: true, stdio: 'ignore' }).pid);
      offer();`),
    { limit: { steps: 1 } },
  );
  await vi.waitUntil(() => pids().length > 0);
  return { affinity: solver.affinity, solve, output, cores: () => coresOf(pids().at(-1)) };
}

test('an idle physical core is preferred, then the sibling of a busy one', () => {
  const siblings = new Map([0, 1, 2, 3].map((core) => [core, [core ^ 1]]));
  const choose = (...busy) => quietestCore([0, 1, 2, 3], (core) => busy.includes(core), siblings);
  expect([choose(), choose(0), choose(0, 2), choose(0, 1, 2)]).toEqual([0, 2, 1, 3]);
  expect(parseCoreList('0-2,8,10-11')).toEqual([0, 1, 2, 8, 10, 11]);
});

describe.runIf(all.length > 1)('with taskset and several cores', () => {
  test('a run has its cores to itself, with all that its solver has started', async () => {
    const { pinning, reasons } = openNode();
    const [plain, timed] = await Promise.all([solverWithHelper(), solverWithHelper()]);
    await pinning.enter(plain.affinity, CPU);
    expect(plain.affinity.cores).toBeUndefined();

    await pinning.enter(timed.affinity, WALL);
    const own = timed.cores();
    expect(own).toHaveLength(1);
    expect(plain.cores()).toEqual(all.filter((core) => core !== own[0]));

    // A command gets a new solver process here, as the old one has a helper.
    const command = script(`grep Cpus_allowed_list /proc/self/status >&2; ${WORSE}`);
    await timed.solve(command, { limit: { ms: 5000 } });
    await vi.waitFor(() => expect(timed.output()).toContain(`list:\t${own}\n`));

    for (const { affinity } of [plain, timed]) pinning.leave(affinity);
    await pinning.enter(plain.affinity, { ...CPU, threads: all.length });
    expect(plain.cores()).toEqual(all);
    expect(reasons).toEqual([]);
  });

  test('nodes on one host never choose the same core', async () => {
    const claimPrefix = randomUUID();
    const nodes = [1, all.length - 1, 1].map((slots) => ({
      ...openNode({ slots, claimPrefix }),
      task: { ...WALL, threads: slots },
      affinity: openSolver().solver.affinity,
    }));
    for (const { pinning, affinity, task } of nodes) await pinning.enter(affinity, task);
    const [first, second, third] = nodes.map(({ affinity }) => affinity.cores);
    expect([...first, ...second].sort((a, b) => a - b)).toEqual(all);
    expect(third).toEqual(all);
    expect(nodes.map(({ reasons }) => reasons.length)).toEqual([0, 0, 1]);
  });

  test.each([
    [{ slots: all.length + 1 }, process.env.PATH, 'more slots than cores'],
    [{ slots: 1, quota: 1 }, process.env.PATH, 'CPU quota'],
    [{}, '/nowhere', 'taskset'],
  ])('a node with %j that cannot pin says so once', async (settings, path, reason) => {
    vi.stubEnv('PATH', path);
    const { pinning, reasons } = openNode(settings);
    const { affinity } = openSolver().solver;
    await pinning.enter(affinity, CPU);
    expect(reasons).toEqual([]);
    for (const task of [WALL, WALL]) await pinning.enter(affinity, task);
    expect([affinity.cores, reasons]).toEqual([undefined, [expect.stringContaining(reason)]]);
  });
});
