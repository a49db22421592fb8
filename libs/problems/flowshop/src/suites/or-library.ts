import { SCHEDULE_OPT, type ReadBenchmark, type Suite } from '@shopbench/shop';
import table from './or-library-table.json';
import { from } from './sources';

type Row = [jobs: number, machines: number, makespan: number, isOptimal: boolean, sha256: string];

const FORM = { problem: 'permutation-flowshop', layout: 'pairs', firstMachine: 0 } as const;
const FOLDERS: Record<string, string> = { c: 'Carlier1978', r: 'Reeves1995', h: 'Heller1960' };

export function orLibrary(read: ReadBenchmark): Suite {
  const { problem } = FORM;
  return {
    name: 'or-library',
    problem,
    authors: 'Carlier 1978, Heller 1960 and Reeves 1995',
    citations: ['carlier1978', 'heller1960', 'reeves1995'],
    benchmarks: Object.entries(table.members).map(([member, row]) => {
      const [jobs, machines, value, isOptimal, sha256] = row as Row;
      const name = `or-library/${member}`;
      const path = `${SCHEDULE_OPT}/permutation flowshop/instances/${FOLDERS[member[0]]}/${member}.txt`;
      const makespan = isOptimal ? from('computed', value, value) : from('literature', value);
      return {
        name,
        problem,
        jobs,
        machines,
        known: { [problem]: { makespan } },
        download: { path, sha256 },
        parse: (text) => read(text, name, FORM),
      };
    }),
  };
}
