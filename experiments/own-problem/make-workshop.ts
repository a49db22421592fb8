// Prints a random instance for workshop.ts, the same for the same arguments:
//   npx tsx make-workshop.ts JOBS MACHINES SEED
import { Random } from 'shopbench';
import type { Workshop } from './workshop';

const FAMILIES = 3;

const [jobs, machines, seed] = process.argv.slice(2).map(Number);
if (![jobs, machines, seed].every((number) => Number.isInteger(number) && number > 0)) {
  throw new Error('expected JOBS MACHINES SEED, as whole numbers from 1 up');
}
const random = new Random(seed);
const range = (length: number) => [...new Array(length).keys()];

function randomJob() {
  const operations = range(random.between(3, 5)).map(() =>
    random
      .shuffle(range(machines))
      .slice(0, random.between(1, 3))
      .map((machine) => ({ machine, time: random.between(5, 30) })),
  );
  const release = random.below(4 * jobs);
  const due = release + operations.length * random.between(18, 30);
  return {
    release,
    due,
    weight: random.pick([1, 2, 4]),
    family: random.below(FAMILIES),
    operations,
  };
}

const workshop: Workshop = {
  machines,
  jobs: range(jobs).map(randomJob),
  setup: range(FAMILIES).map((a) =>
    range(FAMILIES).map((b) => (a === b ? 0 : random.between(2, 12))),
  ),
  // The machines stand in a row.
  transport: range(machines).map((k) => range(machines).map((l) => 2 * Math.abs(k - l))),
};
console.log(JSON.stringify(workshop));
