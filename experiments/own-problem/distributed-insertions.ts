import { defineProblem } from 'shopbench';
import distributed from './distributed';

/** The problem of distributed.ts, with Taillard's acceleration: all positions of a job in O(nm). */
export default defineProblem({
  ...distributed,
  insertions: {
    makespan({ machines, realJobs, time }, sequence, job) {
      const count = sequence.length;
      // Row h of `head` is when each machine has finished the jobs before position h in their
      // factory. Row h of `tail` is how long it takes from there to that factory's end.
      const head = new Int32Array((count + 1) * machines);
      const tail = new Int32Array((count + 1) * machines);
      for (let h = 0; h < count; h++) {
        if (sequence[h] >= realJobs) continue;
        for (let k = 0, ready = 0; k < machines; k++) {
          ready = Math.max(head[h * machines + k], ready) + time[sequence[h] * machines + k];
          head[(h + 1) * machines + k] = ready;
        }
      }
      for (let h = count - 1; h >= 0; h--) {
        if (sequence[h] >= realJobs) continue;
        for (let k = machines - 1, rest = 0; k >= 0; k--) {
          rest = Math.max(tail[(h + 1) * machines + k], rest) + time[sequence[h] * machines + k];
          tail[h * machines + k] = rest;
        }
      }

      // The longest that any factory takes for its jobs before position h, and for those from h on.
      const before = new Int32Array(count + 1);
      const after = new Int32Array(count + 1);
      for (let h = 1; h <= count; h++) {
        before[h] = Math.max(before[h - 1], head[(h + 1) * machines - 1]);
        after[count - h] = Math.max(after[count - h + 1], tail[(count - h) * machines]);
      }

      const prices: number[] = [];
      for (let h = 0; h <= count; h++) {
        let longest = Math.max(before[h], after[h]);
        // A separator only splits a factory in two.
        for (let k = 0, ready = 0; job < realJobs && k < machines; k++) {
          ready = Math.max(head[h * machines + k], ready) + time[job * machines + k];
          longest = Math.max(longest, ready + tail[h * machines + k]);
        }
        prices.push(longest);
      }
      return prices;
    },
  },
});
