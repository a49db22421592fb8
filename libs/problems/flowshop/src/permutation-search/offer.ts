import type { SearchContext } from '@shopbench/search';
import type { Solution } from '../insertion/procedures';

export function offerSequence({ best }: SearchContext<unknown>, { sequence, value }: Solution) {
  best.offer(value, () => ({ sequence: [...sequence] }));
}
