import { jobShop } from '@shopbench/job-shop/problem';
import { InvalidInstance, type Instance, type Problem } from '@shopbench/shop';

export const flexibleJobShop: Problem = {
  ...jobShop,
  name: 'flexible-job-shop',
  objectives: ['makespan', 'weighted', 'pareto'],
  criteria: [...jobShop.criteria, 'totalWorkload', 'maxWorkload'],
  defaultAlgorithm: 'memetic-tabu',
  sharesValuesWith: jobShop.name,
  checkInstance: checkAlternatives,
};

function checkAlternatives({ machines, operations, machine, firstAlternative }: Instance): void {
  const listedBy = new Int32Array(machines).fill(-1);
  for (let o = 0; o < operations; o++) {
    for (let a = firstAlternative[o]; a < firstAlternative[o + 1]; a++) {
      if (listedBy[machine[a]] === o) {
        throw new InvalidInstance('an operation lists the same machine twice');
      }
      listedBy[machine[a]] = o;
    }
  }
}
