import { DisjunctiveGraph } from '@shopbench/job-shop';
import { Random } from '@shopbench/search';
import { instanceFromRoutes, type Instance } from '@shopbench/shop';
import fc from 'fast-check';
import { flexibleJobShop } from '../src/problem';
import { Chromosome } from '../src/vns-ga/chromosome';
import { assignAtRandom, sequenceAtRandom } from '../src/vns-ga/initial-rules';

/** By job, operation and machine; null where the operation cannot run. */
export function fromTable(jobs: (number | null)[][][]): Instance {
  const routes = jobs.map((job) =>
    job.map((row) => row.flatMap((time, machine) => (time === null ? [] : [{ machine, time }]))),
  );
  return instanceFromRoutes(flexibleJobShop, jobs[0][0].length, routes);
}

/** Table 1 of Li, Pan and Xie (2010). */
// prettier-ignore
export const tableOne = fromTable([
  [[7, 6, 4, 5], [4, 8, 5, 6], [9, 5, 4, 7]],
  [[2, 5, 1, 3], [4, 6, 8, 4], [9, 7, 2, 2]],
  [[8, 6, 3, 5], [3, 5, 8, 3]],
]);

/** Partly flexible shops whose short and zero times make many paths critical at once. */
export function shops({ jobs, length }: { jobs: number; length: number }) {
  return fc.integer({ min: 1, max: 4 }).chain((machines) => {
    const alternative = fc.record({
      machine: fc.nat(machines - 1),
      time: fc.oneof(fc.nat(2), fc.nat(9)),
    });
    const operation = fc.uniqueArray(alternative, {
      minLength: 1,
      maxLength: Math.min(3, machines),
      selector: (a) => a.machine,
    });
    const route = fc.array(operation, { minLength: 1, maxLength: length });
    return fc
      .array(route, { minLength: 1, maxLength: jobs })
      .map((routes) => instanceFromRoutes(flexibleJobShop, machines, routes));
  });
}

export function randomChromosome(instance: Instance, random: Random): Chromosome {
  const chromosome = new Chromosome(instance.operations);
  assignAtRandom(instance, chromosome, random);
  sequenceAtRandom(instance, chromosome, random);
  return chromosome;
}

/** Checks a property on random schedules of random shops. */
export function forSchedules(
  check: (graph: DisjunctiveGraph, chromosome: Chromosome, random: Random) => void,
): void {
  const property = fc.property(shops({ jobs: 5, length: 4 }), fc.nat(), (instance, seed) => {
    const random = new Random(seed);
    const chromosome = randomChromosome(instance, random);
    check(new DisjunctiveGraph(instance, chromosome), chromosome, random);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
}

export const verify = (instance, schedule) => flexibleJobShop.measure(instance, schedule);
