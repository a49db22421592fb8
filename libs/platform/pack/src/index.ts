export { collectPack, type Collection } from './collect-pack';
export { earlierPackIn, packExperiment, type Packing, type PackTerms } from './pack-experiment';
export { PackFolder } from './pack-folder';
export type { ShardLoad } from './shard-load';
export { formatLine } from './lines';
