import { CRITERIA, type Criteria, type Instance } from '@shopbench/shop';

const covers = (a, b) => CRITERIA.every((name) => a[name] <= b[name]);
const compareCriteria = (a, b) => CRITERIA.map((name) => a[name] - b[name]).find(Boolean) ?? 0;

/** The Pareto front of a tiny shop, by trying every order with every assignment. */
export function exactFront(instance: Instance): Criteria[] {
  const { jobs, machines, firstOperation, firstAlternative } = instance;
  let front: Criteria[] = [];
  const zeros = (length: number) => new Array<number>(length).fill(0);
  const extend = (next: number[], jobFree: number[], machineFree: number[], load: number[]) => {
    const point = {
      makespan: Math.max(...jobFree),
      totalWorkload: load.reduce((sum, work) => sum + work),
      maxWorkload: Math.max(...load),
    };
    if (front.some((known) => covers(known, point))) return;
    const open = [...next.keys()].filter((job) => next[job] < firstOperation[job + 1]);
    if (open.length === 0) front = [...front.filter((known) => !covers(point, known)), point];
    for (const job of open) {
      for (let a = firstAlternative[next[job]]; a < firstAlternative[next[job] + 1]; a++) {
        const [k, time] = [instance.machine[a], instance.time[a]];
        const end = Math.max(jobFree[job], machineFree[k]) + time;
        extend(
          next.with(job, next[job] + 1),
          jobFree.with(job, end),
          machineFree.with(k, end),
          load.with(k, load[k] + time),
        );
      }
    }
  };
  extend([...firstOperation].slice(0, -1), zeros(jobs), zeros(machines), zeros(machines));
  return front.sort(compareCriteria);
}
