import { defineProblem, permutation } from 'shopbench';

interface Shop {
  jobs: number;
  machines: number;
  /** Job j takes `time[j * machines + k]` on machine k. */
  time: ArrayLike<number>;
}

/**
 * Each job visits every machine once, in any order. A solution is an order of all operations.
 * Without `read`, it takes its times from any flowshop instance.
 */
export default defineProblem({
  name: 'open-shop',
  solution: ({ jobs, machines }) => ({ operations: permutation(jobs * machines) }),
  objectives: {
    makespan: (shop, { operations }) =>
      schedule(shop, operations).reduce((latest, { end }) => Math.max(latest, end), 0),
  },
  timetable: (shop, { operations }) => schedule(shop, operations),
});

/** Each operation starts once its job and its machine have finished those before it in the order. */
function schedule({ jobs, machines, time }: Shop, operations: number[]) {
  const jobFree = new Array<number>(jobs).fill(0);
  const machineFree = new Array<number>(machines).fill(0);
  return operations.map((o) => {
    const job = Math.floor(o / machines);
    const machine = o % machines;
    const start = Math.max(jobFree[job], machineFree[machine]);
    const end = (jobFree[job] = machineFree[machine] = start + time[o]);
    return { job, machine, start, end };
  });
}
