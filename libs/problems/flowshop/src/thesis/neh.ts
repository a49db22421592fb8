import { defineAlgorithm } from '@shopbench/search';
import { Procedures } from '../insertion/procedures';
import { flowshop } from '../shared-parameters';

/** Büyükdağlı (2013), Section 3.1.1. */
export const neh = defineAlgorithm({
  ...flowshop,
  name: 'neh',
  revision: 1,
  summary: 'The insertion heuristic of Nawaz, Enscore and Ham',
  parameters: {},
  search(context) {
    const procedures = new Procedures(context);
    procedures.construct([], procedures.nehOrder());
  },
});
