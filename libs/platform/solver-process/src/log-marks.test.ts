import { LOG_BYTES } from '@shopbench/sweep';
import { expect, test } from 'vitest';
import { moduleOf, openSolver, script, taskFor, twoJobs, WORSE } from '../test/harness';
import { LogSplitter } from './log-marks';
import { OutputTail } from './output-tail';

test('each run gets its own bytes, wherever the pipe cuts them', async () => {
  const [begin, end] = ['<', '>'].map((kind) => `\0shopbench log 7${kind}`);
  const bytes = Buffer.from(
    `${begin}warm-up${begin}é\0shopbench log\0${end}between${begin}${end}${begin}last\0shop`,
  );
  for (let size = 1; size <= bytes.length; size++) {
    let all = Buffer.alloc(0);
    const splitter = new LogSplitter('7', (chunk) => (all = Buffer.concat([all, chunk])));
    const tails = [new OutputTail(), new OutputTail(), new OutputTail()];
    for (const tail of tails) splitter.expect(tail);
    for (let at = 0; at < bytes.length; at += size) splitter.read(bytes.subarray(at, at + size));
    splitter.close();
    expect(await Promise.all(tails.map((tail) => tail.toLog()))).toEqual([
      'é\0shopbench log\0',
      undefined,
      'last\0shop',
    ]);
    expect(String(all)).toBe('warm-upé\0shopbench log\0betweenlast\0shop');
  }
});

test('a log is whole, in order and without the warm-up, though the next run starts at once', async () => {
  const { solver } = openSolver();
  function start(program, seed) {
    const tail = new OutputTail();
    let onFree;
    const free = new Promise((resolve) => (onFree = resolve));
    const task = taskFor(twoJobs, program, { seed });
    const solved = solver.solve(task, twoJobs, program, undefined, onFree, tail);
    return { free, log: solved.catch(() => undefined).then(() => tail.toLog()) };
  }
  const talker = moduleOf(`console.log('a'); console.error('b'); console.log('c'); offer();`);
  const crasher = moduleOf(
    `console.log('€'.repeat(400000) + 'x'); process.kill(process.pid, 'SIGKILL');`,
  );
  const logs = [];
  for (const [program, seed] of [
    [talker, 1],
    [script(`echo "seed $1" >&2; ${WORSE}`, '{seed}'), 2],
    [script(WORSE), 3],
    [talker, 4],
    [script(`printf 'why\\n{"sequence":[0,0]}\\n'`), 5],
    [crasher, 6],
  ]) {
    const { free, log } = start(program, seed);
    logs.push(log);
    await free;
  }
  const kept = (LOG_BYTES - 4) / 3;
  expect(await Promise.all(logs)).toEqual([
    'a\nb\nc\n',
    'seed 2\n',
    undefined,
    'a\nb\nc\n',
    'why\n',
    `[This log was cut: its first ${3 * (400000 - kept)} bytes are left out.]\n${'€'.repeat(kept)}x\n`,
  ]);
});
