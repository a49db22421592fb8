import { choices, defineProblem, repetition } from 'shopbench';

/** What an instance file holds, as JSON. `make-workshop.ts` writes such files. */
export interface Workshop {
  machines: number;
  jobs: {
    release: number;
    due: number;
    weight: number;
    family: number;
    /** For each operation, the machines that can process it. */
    operations: { machine: number; time: number }[][];
  }[];
  /** `setup[a][b]` lies between the families a and b on a machine. It needs no job to be there. */
  setup: number[][];
  /** `transport[k][l]` takes a job from machine k to machine l. */
  transport: number[][];
}

type Shop = Workshop & { firstOperation: number[] };

/** A flexible job shop with set-up and transport times, release dates and due dates. */
export default defineProblem({
  name: 'workshop',
  read(text): Shop {
    const shop: Workshop = JSON.parse(text);
    const firstOperation = [0];
    shop.jobs.forEach((job, j) => firstOperation.push(firstOperation[j] + job.operations.length));
    return { ...shop, firstOperation };
  },
  features: ({ setup }) => ({ families: setup.length }),
  solution: ({ jobs }) => ({
    // The k-th time that a job stands in the order is its k-th operation.
    order: repetition(jobs.map(({ operations }) => operations.length)),
    alternative: choices(jobs.flatMap(({ operations }) => operations.map(({ length }) => length))),
  }),
  objectives: {
    'weighted-tardiness'(shop, solution) {
      const { ends } = schedule(shop, solution);
      return shop.jobs.reduce(
        (sum, job, j) => sum + job.weight * Math.max(0, ends[j] - job.due),
        0,
      );
    },
    makespan: (shop, solution) => Math.max(...schedule(shop, solution).ends),
  },
  timetable: (shop, solution) => schedule(shop, solution).operations,
});

function schedule(shop: Shop, { order, alternative }: { order: number[]; alternative: number[] }) {
  const { jobs, setup, transport, firstOperation } = shop;
  const ends = jobs.map(({ release }) => release);
  const done = jobs.map(() => 0);
  const lastMachine = jobs.map(() => 0);
  const free = new Array<number>(shop.machines).fill(0);
  const lastFamily = new Array<number>(shop.machines).fill(-1);
  const operations = order.map((job) => {
    const { family, operations } = jobs[job];
    const operation = done[job]++;
    const { machine, time } = operations[operation][alternative[firstOperation[job] + operation]];
    const arrival = ends[job] + (operation > 0 ? transport[lastMachine[job]][machine] : 0);
    const change = lastFamily[machine] < 0 ? 0 : setup[lastFamily[machine]][family];
    const start = Math.max(arrival, free[machine] + change);
    ends[job] = free[machine] = start + time;
    lastMachine[job] = machine;
    lastFamily[machine] = family;
    return { job, operation, machine, start, end: start + time };
  });
  return { ends, operations };
}
