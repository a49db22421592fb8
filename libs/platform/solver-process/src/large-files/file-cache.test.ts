import { createHash, randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PIECE_BYTES } from '@shopbench/sweep';
import { expect, it, onTestFinished } from 'vitest';
import { RunInterrupted } from '../run-interrupted';
import { SolverFailure } from '../solver-failure';
import { FileCache } from './file-cache';
import { placeLargeFiles } from './place-large-files';

const sha256Of = (content) => createHash('sha256').update(content).digest('hex');

/** A source of files of three pieces each, and caches of 6 MB on one folder: room for two files. */
function setUp() {
  const folder = fs.mkdtempSync(join(tmpdir(), 'shopbench cache '));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  const contents = new Map();
  const source = {
    asked: [],
    onAsk: (position) => position,
    async readPiece({ sha256 }, position) {
      source.onAsk(position);
      source.asked.push(position);
      return contents.get(sha256).subarray(position * PIECE_BYTES, (position + 1) * PIECE_BYTES);
    },
  };
  function newFile() {
    const content = randomBytes(2.5 * PIECE_BYTES);
    contents.set(sha256Of(content), content);
    return { path: 'a/w.bin', sha256: sha256Of(content), size: content.length, executable: false };
  }
  /** Lays the file out as for a run, and gives `use` its path there and in the cache. */
  const run = (cache, file, use = (path) => sha256Of(fs.readFileSync(path)), signal = undefined) =>
    cache.withFiles(
      { programHash: file.sha256 },
      { kind: 'command', name: 'policy', largeFiles: [file] },
      async (task, program) => {
        const cwd = fs.mkdtempSync(join(folder, 'run'));
        await placeLargeFiles(cwd, program);
        return use(join(cwd, file.path), program.largeFiles[0].local.path, task);
      },
      signal,
    );
  const newCache = () => new FileCache(source, { folder, limitMb: 6 });
  const fetches = async (cache, file) => {
    source.asked = [];
    expect(await run(cache, file)).toBe(file.sha256);
    return source.asked.length > 0;
  };
  return { folder, contents, source, newFile, newCache, run, fetches };
}

function spoil(path) {
  fs.chmodSync(path, 0o600);
  fs.writeFileSync(path, 'spoilt', { flag: 'r+' });
  fs.chmodSync(path, 0o400);
}

it('resumes a cancelled download, and fetches each piece once for all slots and nodes', async () => {
  const { source, newFile, newCache, run } = setUp();
  const [file, cancel] = [newFile(), new AbortController()];
  source.onAsk = (position) => position === 1 && cancel.abort(new Error('cancelled'));
  await expect(run(newCache(), file, undefined, cancel.signal)).rejects.toThrow('cancelled');
  const [one, other] = [newCache(), newCache()];
  const seen = await Promise.all([one, one, other, other].map((cache) => run(cache, file)));
  expect(seen).toEqual(Array(4).fill(file.sha256));
  expect(source.asked).toEqual([0, 1, 2]);
});

it('evicts the least recently used file, but none that any node is using', async () => {
  const { newFile, newCache, run, fetches } = setUp();
  const [cache, a, b, c] = [newCache(), newFile(), newFile(), newFile()];
  const fetched = [];
  for (const file of [a, b, a, c, a, b]) fetched.push(await fetches(cache, file));
  expect(fetched).toEqual([true, true, false, true, false, true]);
  await run(newCache(), a, async () => {
    for (const file of [c, b, c]) expect(await fetches(cache, file)).toBe(true);
  });
  expect(await fetches(cache, a)).toBe(false);
});

it('interrupts the runs under which a file changed, then gives each run a copy', async () => {
  const { newFile, newCache, run, fetches } = setUp();
  const [cache, file] = [newCache(), newFile()];
  const hashOfTask = () => run(cache, file, (_path, _cached, task) => task.programHash);
  const errors = [];
  let refetched = false;
  const before = await hashOfTask();
  const beside = run(cache, file, async () => {
    await run(cache, file, (_path, cached) => spoil(cached)).catch((error) => errors.push(error));
    refetched = await fetches(cache, file);
  });
  await beside.catch((error) => errors.push(error));
  expect(errors).toEqual([expect.any(RunInterrupted), expect.any(RunInterrupted)]);
  expect(refetched).toBe(true);
  await run(cache, file, spoil);
  expect(await fetches(cache, file)).toBe(false);
  // A worker that has loaded the spoilt file is not used again.
  expect(await hashOfTask()).not.toBe(before);
});

it('finds damage that left no trace in the time of a file, when it next starts', async () => {
  const { newFile, newCache, run, fetches } = setUp();
  const file = newFile();
  const cached = await run(newCache(), file, (_path, cached) => cached);
  const { mtime } = fs.statSync(cached);
  spoil(cached);
  fs.utimesSync(cached, mtime, mtime);
  expect(await fetches(newCache(), file)).toBe(true);
});

it('fails the run for wrong content, and blames the machine for a folder that others can enter', async () => {
  const { folder, contents, newFile, newCache, run } = setUp();
  const file = newFile();
  contents.get(file.sha256)[0] ^= 1;
  await expect(run(newCache(), file)).rejects.toThrow(SolverFailure);
  fs.chmodSync(join(folder, `shopbench-files-${process.getuid()}`), 0o777);
  await expect(run(newCache(), newFile())).rejects.toThrow(/cannot keep.*only this account/);
});
