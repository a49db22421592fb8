import { clockOf, type Limit } from '@shopbench/search';

export function clockName(limit: Limit): string {
  return clockOf(limit) ? 'wall time' : 'CPU time';
}
