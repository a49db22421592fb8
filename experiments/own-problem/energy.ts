import { choices, defineProblem, integer, permutation } from 'shopbench';

/** A machine's power while it waits, as a share of its power at the lowest speed. */
const IDLE_POWER = 0.05;

/**
 * A permutation flowshop in which each job runs at one of several speeds, from 1 to 2. Power grows
 * with the square of the speed, and all machines are on until the last job ends. It reads the
 * standard text form, as built-in instances arrive.
 */
export default defineProblem({
  name: 'energy-flowshop',
  parameters: { speeds: integer({ description: 'Speed levels', default: 3, min: 1, max: 100 }) },
  read(text, { speeds }) {
    const [jobs, machines, ...pairs] = text.trim().split(/\s+/).map(Number);
    const time = pairs.filter((_, i) => i % 2 === 1);
    if (time.length !== jobs * machines) throw new Error('expected n, m and n × m pairs');
    const work = Array.from({ length: jobs }, (_, job) =>
      time.slice(job * machines, (job + 1) * machines).reduce((sum, one) => sum + one),
    );
    const rate = Array.from({ length: speeds }, (_, level) => 1 + level / Math.max(1, speeds - 1));
    return { jobs, machines, time, work, rate };
  },
  features: ({ rate }) => ({ speeds: rate.length }),
  solution: ({ jobs, rate }) => ({ order: permutation(jobs), speed: choices(jobs, rate.length) }),
  objectives: {
    makespan: (shop, solution) => makespan(shop, solution),
    energy(shop, solution) {
      let [working, busy] = [0, 0];
      for (let job = 0; job < shop.jobs; job++) {
        const rate = shop.rate[solution.speed[job]];
        working += shop.work[job] * rate;
        busy += shop.work[job] / rate;
      }
      return working + IDLE_POWER * (shop.machines * makespan(shop, solution) - busy);
    },
  },
  timetable({ machines, time, rate }, { order, speed }) {
    const free = new Array<number>(machines).fill(0);
    return order.flatMap((job) =>
      free.map((_, machine) => {
        const start = Math.max(free[machine], free[machine - 1] ?? 0);
        free[machine] = start + time[job * machines + machine] * (1 / rate[speed[job]]);
        return { job, machine, start, end: free[machine] };
      }),
    );
  },
});

function makespan(
  { machines, time, rate }: { machines: number; time: number[]; rate: number[] },
  { order, speed }: { order: number[]; speed: number[] },
): number {
  const end = new Array<number>(machines).fill(0);
  for (const job of order) {
    const pace = 1 / rate[speed[job]];
    for (let k = 0, ready = 0; k < machines; k++) {
      ready = end[k] = Math.max(end[k], ready) + time[job * machines + k] * pace;
    }
  }
  return end[machines - 1];
}
