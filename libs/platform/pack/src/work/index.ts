// What `shopbench work` needs. Nothing here loads the store.
export { PackFolder } from '../pack-folder';
export { Shard, type ShardTally } from './shard';
export { ShardDispatch } from './shard-dispatch';
export { ResultWriter } from './result-writer';
