import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { PIECE_BYTES, submitExperiment, uploadFiles } from '@shopbench/sweep';
import { expect, test } from 'vitest';
import { scratchFolder, shopbench } from './support/cli';
import { countByStatus, eventually, freshStore, openTestStore } from './support/database';
import { submission } from './support/experiments';
import { startCluster, startCoordinator, startNode } from './support/services';
import { shopbenchWithTinyFiles } from './support/tiny-files';

const sha256Of = (content) => createHash('sha256').update(content).digest('hex');
const positionsOf = async (sql) =>
  (await sql`select position from file_pieces order by 1`).map(({ position }) => position);

test('an upload resumes, and a file counts only once it is whole and has its hash', async () => {
  const { store, sql } = await freshStore();
  const [path, content] = [join(scratchFolder(), 'weights'), randomBytes(2.5 * PIECE_BYTES)];
  const file = { sha256: sha256Of(content), size: content.length, local: { path } };
  let sent = [];
  const upload = (breakAt = Infinity) => {
    sent = [];
    const putPiece = async (id, position, piece) => {
      if (position === breakAt) throw new Error('link down');
      sent.push(position);
      await store.putPiece(id, position, piece);
    };
    return uploadFiles({ ...store, putPiece }, [file, file]);
  };

  writeFileSync(path, randomBytes(content.length));
  await expect(upload()).rejects.toThrow(/weights changed while/);
  expect(await positionsOf(sql)).toEqual([]);
  await expect(upload(2)).rejects.toThrow('link down');
  expect(await store.sealFile(file)).toBe(false);
  await expect(store.readPiece(file, 0)).rejects.toThrow(/no stored file/);
  await expect(store.putPiece(file, 2, Buffer.alloc(3))).rejects.toThrow(/of this length/);

  // The two stored pieces are of the wrong content, which only the seal can tell.
  writeFileSync(path, content);
  await upload();
  expect(sent).toEqual([2, 0, 1, 2]);
  await upload();
  expect(sent).toEqual([]);
  expect(sha256Of(await store.readPiece(file, 2))).toBe(
    sha256Of(content.subarray(2 * PIECE_BYTES)),
  );
  await expect(store.query('select * from file_pieces').next()).rejects.toThrow(/permission/);
});

test('a large file reaches solve, a node, replay and an archive, and goes with its last experiment', async () => {
  const folder = scratchFolder();
  const env = { SHOPBENCH_FILE_CACHE: scratchFolder() };
  const weights = join(folder, 'weights');
  writeFileSync(join(folder, 'shop.txt'), '2 2\n0 1 1 5\n0 5 1 1\n');
  writeFileSync(weights, '0 1\n');
  truncateSync(weights, 33 * PIECE_BYTES);
  const script = 'head -n 1 "$1"; [ "$2" = 1 ] && chmod u+w "$1" && echo 1 0 1<> "$1"; true';
  writeFileSync(join(folder, 'policy.sh'), script);
  const prints = 'permutation-from-0';
  const problem = 'permutation-flowshop';
  const command = ['sh', 'policy.sh', 'weights'];
  const solved = await shopbench(folder, [
    'solve',
    'shop.txt',
    '--problem',
    problem,
    '--prints',
    prints,
    '--json',
    '--',
    ...command,
  ]);
  expect(JSON.parse(solved.stdout).value).toBe(7);

  const { cluster, address, sql, url, kill } = await startCluster();
  const algorithms = [{ command: [...command, '{seed}'], prints }];
  const settings = { problem, instances: ['shop.txt'], algorithms, seeds: 2, budget: { ms: 1000 } };
  const loaded = await submission(settings, folder);
  await cluster.putProgram([...loaded.programs.values()][0]);
  await cluster.putInstance([...loaded.instances.values()][0]);
  await expect(cluster.submit(loaded.grid)).rejects.toThrow('weights of policy is not stored');
  await submitExperiment(cluster, loaded);

  const flags = ['node', '--coordinator', address, '--slots', '1', '--allow', 'command'];
  const full = await shopbenchWithTinyFiles(folder, flags, { env });
  expect(full.stderr).toMatch(/cannot keep the large files of policy in .*its disk is full/);
  expect(await sql`select from runs where status = 'pending' and failures = 0`).toHaveLength(2);

  // The coordinator dies under the download. Then the run with seed 1 overwrites its file.
  await sql.begin(async (tx) => {
    await tx`lock table file_pieces`;
    startNode(address, 'node', ['--allow', 'command'], { env });
    const waiting = () =>
      tx`select from pg_locks where relation = 'file_pieces'::regclass and not granted`;
    await eventually(waiting).not.toHaveLength(0);
    await kill();
  });
  await startCoordinator(url, { listen: address });
  await eventually(() => countByStatus(sql)).toEqual({ done: 2 });
  const { runs } = await cluster.results('trial');
  expect(runs.map(({ value }) => value)).toEqual([7, 7]);
  expect(await sql`select from failed_attempts`).toHaveLength(0);
  const replay = ['replay', runs[0].runId, '--allow', 'command', '--coordinator', address];
  const elsewhere = { env: { SHOPBENCH_FILE_CACHE: scratchFolder() } };
  expect((await shopbench(scratchFolder(), replay, elsewhere)).stdout).toContain('is identical');

  const [archive, damaged] = [join(folder, 'whole.gz'), join(folder, 'damaged')];
  await (await openTestStore(url)).exportArchive('trial', archive, '0');
  const other = await freshStore();
  const text = gunzipSync(readFileSync(archive)).toString();
  writeFileSync(damaged, text.replace('"base64":"AAAA', '"base64":"BAAA'));
  await expect(other.store.importArchive(damaged)).rejects.toThrow(/has another hash/);
  writeFileSync(damaged, text.replace(/^{"type":"piece".*\n/gm, ''));
  await expect(other.store.importArchive(damaged)).rejects.toThrow(/is not stored/);
  expect(await other.store.importArchive(archive)).toMatchObject({ verified: 2 });
  expect(await positionsOf(other.sql)).toHaveLength(33);

  await cluster.submit({ ...loaded.grid, name: 'second' });
  await cluster.delete('trial');
  expect(await positionsOf(sql)).toHaveLength(33);
  await cluster.delete('second');
  expect(await positionsOf(sql)).toEqual([]);
});
