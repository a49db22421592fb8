import { taillardDraws, type Benchmark, type Instance, type Suite } from '@shopbench/shop';
import { createJobShop } from '../problem';
import { knownMakespan } from './collection';
import table from './taillard-table.json';

function generate(jobs: number, machines: number, timeSeed: number, machineSeed: number): Instance {
  const drawTime = taillardDraws(timeSeed);
  const drawPosition = taillardDraws(machineSeed);
  const routes = Array.from({ length: jobs }, () => {
    const route = Array.from({ length: machines }, (_, machine) => machine);
    for (let j = 0; j < machines; j++) {
      const other = drawPosition(j, machines - 1);
      [route[j], route[other]] = [route[other], route[j]];
    }
    return route.map((machine): [number, number] => [machine, drawTime(1, 99)]);
  });
  return createJobShop(machines, routes);
}

export const taillard: Suite = {
  name: 'taillard',
  problem: 'job-shop',
  authors: 'Taillard 1993',
  citations: ['taillard1993'],
  benchmarks: table.groups.flatMap(({ jobs, machines, members }, group) =>
    members.map(([timeSeed, machineSeed, lower, upper], member): Benchmark => {
      const name = `taillard/ta${String(10 * group + member + 1).padStart(2, '0')}`;
      return {
        name,
        problem: 'job-shop',
        jobs,
        machines,
        known: knownMakespan(name, 'job-shop', lower, upper),
        generate: () => generate(jobs, machines, timeSeed, machineSeed),
      };
    }),
  ),
};
