import {
  checkNoAlternatives,
  instanceFromRoutes,
  listByJob,
  verifiedLists,
  type Instance,
  type OperationSchedule,
  type Problem,
} from '@shopbench/shop';
import { operationEncoding } from './operation-encoding';
import { verify } from './rules';

export const jobShop: Problem = {
  name: 'job-shop',
  objectives: ['makespan'],
  criteria: ['makespan', 'flowtime'],
  defaultAlgorithm: 'path-relinking',
  recommendedAlgorithm: { makespan: 'shop-portfolio' },
  // A flexible job shop without choices is a job shop.
  sharesValuesWith: 'flexible-job-shop',
  checkInstance: checkNoAlternatives,
  ...verifiedLists(['starts', 'machines'], verify),
  timetable: (instance, schedule) => ({
    operations: listByJob(instance, schedule as OperationSchedule),
  }),
  fromOperations: (_, listed) => listed,
  encoding: operationEncoding,
};

/** Each job is a list of [machine, time]. */
export function createJobShop(machines: number, jobs: [number, number][][]): Instance {
  const routes = jobs.map((job) => job.map(([machine, time]) => [{ machine, time }]));
  return instanceFromRoutes(jobShop, machines, routes);
}
