import { resolve } from 'node:path';
import { adoptExperiment, recordPack, type Store } from '@shopbench/store';
import { storeContent } from './content';
import type { PackFolder } from './pack-folder';

/** Lets `status` tell where the runs are. */
export async function registerPack({ db }: Store, experimentId: number, pack: PackFolder) {
  const { id, packedAt, shards } = pack.manifest;
  async function* runIds() {
    for (const index of shards.keys()) yield* pack.runIds(index);
  }
  await recordPack(db, { id, experimentId, folder: resolve(pack.path), packedAt }, runIds());
}

/** Gives a database the experiment of a pack that another database wrote. */
export async function adoptPack(store: Store, pack: PackFolder) {
  const { grid, checkout } = await pack.experiment();
  await storeContent(store, grid, pack);
  const experiment = await adoptExperiment(store.db, grid, pack.manifest.idKey, checkout);
  await registerPack(store, experiment.id, pack);
  return experiment;
}
