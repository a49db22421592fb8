import type { Suite } from '@shopbench/shop';
import { delphiTimes, flowshopOf } from './generators';
import { withRecords } from './records';
import { from, type Source } from './sources';
import table from './vrf-table.json';

type Row = [state: number, lowerBound: number, makespan: number, source: Source, noWait?: number];

const PROBLEM = 'permutation-flowshop';

export const vrf: Suite = {
  name: 'vrf',
  problem: PROBLEM,
  authors: 'Vallada, Ruiz and Framinan 2015',
  citations: ['vallada2015'],
  benchmarks: table.groups.flatMap(({ jobs, machines, members }) =>
    (members as Row[]).map(([state, lowerBound, makespan, source, noWait], i) => ({
      name: `vrf/${jobs}_${machines}_${i + 1}`,
      problem: PROBLEM,
      jobs,
      machines,
      known: withRecords(`vrf/${jobs}_${machines}_${i + 1}`, {
        [PROBLEM]: { makespan: from(source, makespan, lowerBound) },
        ...(noWait && { 'no-wait-flowshop': { makespan: from('computedNoWait', noWait) } }),
      }),
      generate: () => flowshopOf(PROBLEM, machines, delphiTimes(jobs, machines, state)),
    })),
  ),
};
