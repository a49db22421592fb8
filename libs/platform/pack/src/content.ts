// Moves an experiment's instances, programs and large files between a database and a pack.
import { existsSync } from 'node:fs';
import { toInstanceData } from '@shopbench/shop';
import { getProgram, type Store } from '@shopbench/store';
import {
  countPieces,
  distinctFiles,
  hasContent,
  largeFilesOf,
  uploadFiles,
  type FileId,
  type Grid,
  type LargeFile,
} from '@shopbench/sweep';
import { writeWhole } from '@shopbench/text';
import type { Layout, PackFolder } from './pack-folder';

const instancesOf = ({ instances }: Grid) => new Set(instances.map(({ hash }) => hash));
const programsOf = ({ algorithms }: Grid) => new Set(algorithms.map((a) => a.programHash));

export async function writeContent(store: Store, grid: Grid, layout: Layout): Promise<void> {
  for (const hash of instancesOf(grid)) {
    const data = toInstanceData(await store.instance(hash));
    await writeWhole(layout.instance(hash), JSON.stringify(data));
  }
  const files: FileId[] = [];
  for (const hash of programsOf(grid)) {
    const program = await getProgram(store.db, hash);
    files.push(...largeFilesOf(program));
    await writeWhole(layout.program(hash), JSON.stringify(program));
  }
  for (const file of distinctFiles(files)) {
    const path = layout.largeFile(file);
    if (existsSync(path) && (await hasContent(path, file))) continue;
    await writeWhole(path, piecesOf(store, file));
  }
}

async function* piecesOf(store: Store, file: FileId): AsyncGenerator<Uint8Array> {
  for (let position = 0; position < countPieces(file); position++) {
    yield await store.readPiece(file, position);
  }
}

export async function storeContent(store: Store, grid: Grid, pack: PackFolder): Promise<void> {
  for (const hash of await store.missing([...instancesOf(grid)])) {
    await store.putInstance(await pack.instance(hash));
  }
  const files: LargeFile[] = [];
  for (const hash of programsOf(grid)) {
    const program = await pack.program(hash);
    await store.putProgram(program);
    for (const file of largeFilesOf(program)) {
      await pack.checkLargeFile(file);
      files.push({ ...file, local: { path: pack.layout.largeFile(file) } });
    }
  }
  await uploadFiles(store, files);
}
