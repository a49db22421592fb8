import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { verifyOutcome } from '@shopbench/sweep';
import {
  BETTER,
  eventually,
  isRunning,
  moduleOf,
  openSolver,
  script,
  SPIN,
  twoJobs,
  WORSE,
} from '../../test/harness';
import { readProcess } from '../process-table';

const AMPLE = { limit: { ms: 60_000 } };
const READY = `echo '{"ready":true}'`;
const DONE = `echo '{"done":true}'`;
const asWorker = (program) => ({ ...program, isWorker: true });

/** Runs the shell text in each run's parameter `act`. */
const obedient = (name = 'mine') => ({
  kind: 'command',
  name,
  isWorker: true,
  files: [],
  env: { WIDTH: 'x{threads}' },
  argv: [
    'sh',
    '-c',
    `echo pid $$ >&2; ${READY}; while read -r line; do
      act=\${line#*'"act":"'}; eval "$(echo "\${act%%'"'*}" | base64 -d)"; done`,
  ],
});
const act = (text, change = AMPLE) => ({ parameters: { act: btoa(text) }, ...change });
const burn = (ms) =>
  `read from rest < /proc/$$/schedstat; while read ns rest < /proc/$$/schedstat; [ $((ns - from)) -lt ${ms}000000 ]; do :; done`;

describe.runIf(process.platform === 'linux')('a worker', () => {
  it('is kept beside other programs, charged by the run, and ended with its slot', async () => {
    const { solve, solver, pids, output } = openSolver();
    const [first, second] = [obedient(), obedient('other')];
    const wide = { ...AMPLE, threads: 2, seed: 7 };
    const long = await solve(
      first,
      act(`echo "$WIDTH in $PWD; $line" >&2; ${burn(150)}; ${WORSE}; ${DONE}`, wide),
    );
    expect(long.cpuMs).toBeGreaterThan(145);
    expect(readProcess(pids()[0]).isSuspended).toBe(true);
    const [, folder, line] = /x2 in (.*); (.*)/.exec(output());
    expect(JSON.parse(line)).toMatchObject({ seed: 7, budgetMs: 60_000, clock: 'cpu', threads: 2 });

    await solve(second, act(`${WORSE}; ${DONE}`));
    await solve(moduleOf('offer()'));
    expect((await solve(script(`${burn(100)}; ${WORSE}`), AMPLE)).cpuMs).toBeLessThan(145);
    await expect(solve(script('exit 3'), AMPLE)).rejects.toThrow('exit status 3');
    const last = `echo '{"sequence":[1,0],"metrics":{"nodes":3},"lowerBound":8,"done":true}'`;
    const short = await solve(first, act(`echo '{"lowerBound":5}'; ${last}`, wide));
    expect(short).toMatchObject({ value: 8, metrics: { nodes: 3 }, provedBound: 8 });
    expect(short.trace.bounds.values).toEqual([5, 8]);
    expect(short.ignoredKeys).toBeUndefined();
    expect(short.cpuMs).toBeLessThan(50);
    expect(short.peakMemoryMb).toBeGreaterThan(0);
    await verifyOutcome(twoJobs, { objective: { name: 'makespan' }, ...AMPLE }, short);

    // It may end by itself at the target, and what it finds meanwhile is of no account.
    const content = act(`${WORSE}; ${BETTER}; ${DONE}`, { ...AMPLE, target: 9 });
    expect((await solve(second, content)).value).toBe(9);
    expect(pids().map(isRunning)).toEqual([true, true]);

    // Its earlier runs, and those of others, are not charged when it is pre-empted.
    const cut = await solve(first, act(`${WORSE}; ${SPIN}`, { ...wide, limit: { ms: 20 } }));
    expect(cut.cpuMs).toBeGreaterThanOrEqual(30);
    expect(cut.cpuMs).toBeLessThan(120);
    expect([isRunning(pids()[0]), existsSync(folder)]).toEqual([false, false]);

    await solver.close();
    await eventually(() => expect(pids().filter(isRunning)).toEqual([]));
  });

  it('is replaced when it misbehaves, and no line goes to the wrong run', async () => {
    const { solve, pids } = openSolver({ idleMs: 400 });
    const worker = obedient();
    const plain = act(`${WORSE}; ${DONE}`);
    await solve(worker, plain);
    for (const [text, failure] of [
      [`printf '{"sequence":[0,1]}\\n{"done":true}\\n{"sequence":[1,0]}\\n'`],
      [`${WORSE}; ${DONE}; sleep 0.1; ${BETTER}`],
      [`${WORSE}; ${DONE}; printf '{"sequence":'`],
      [`${WORSE}; ${DONE}; exit`],
      [`${WORSE}; sleep 999`],
      [`${WORSE}; exit 4`, /exit status 4/],
      ['sleep 999', /hung.*clock: wall/],
      [`echo '{"run":"past","sequence":[1,0]}'`, /answered the run "past"/],
    ]) {
      const before = pids().at(-1);
      const end = solve(worker, act(text));
      if (failure) await expect(end).rejects.toThrow(failure);
      else expect((await end).value, text).toBe(9);
      expect((await solve(worker, plain)).value, text).toBe(9);
      expect(isRunning(before), text).toBe(false);
    }
  });

  it('is told apart from a command', async () => {
    const { solve } = openSolver({ idleMs: 200 });
    for (const [program, reason] of [
      [script(`${READY}; read line`), /as a worker does/],
      [asWorker(script(`${WORSE}; sleep 999`)), /a schedule before.*"command"/],
      [asWorker(script('exit 2')), /exit status 2. It had not printed.*"command"/],
      [asWorker(script('read line')), /waits for a run, but never said/],
      [{ ...asWorker(script('sleep 999')), startupMs: 100 }, /not ready within 0.1 s/],
      [asWorker(script(`${READY}; read line; ${DONE}; read line`)), /ended a run without/],
    ]) {
      await expect(solve(program, AMPLE)).rejects.toThrow(reason);
    }
  });
});
