import { plainText } from '@shopbench/command-line';
import { packsOf, type Store } from '@shopbench/store';

/** Retries an experiment's failed runs, also in its packed folders, as `work` reads no database. */
export async function retryInPacks(store: Store, name: string): Promise<number> {
  const packs = await packsOf(store.db, name);
  if (packs.length === 0) return store.control(name, 'retry');
  const { collectPack, PackFolder } = await import('@shopbench/pack');
  const folders: string[] = [];
  for (const { id, folder } of packs) {
    const pack = await PackFolder.open(folder).catch(() => undefined);
    if (pack?.manifest.id === id) folders.push(folder);
  }
  // Failures that are not collected yet are retried too.
  for (const folder of folders) await collectPack(store, folder);
  const runs = await store.control(name, 'retry');
  for (const folder of runs > 0 ? folders : []) {
    const { warnings } = await collectPack(store, folder);
    for (const warning of warnings) console.error(plainText(`Warning: ${warning}`));
  }
  return runs;
}
