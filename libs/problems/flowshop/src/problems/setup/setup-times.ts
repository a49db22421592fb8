import {
  InvalidInstance,
  MAX_SETUP_TIMES,
  MAX_TOTAL_TIME,
  totalTime,
  type DataRules,
} from '@shopbench/shop';

export const setupTimes: DataRules = {
  foundIn: "as the sdst suites and Ruiz's files have",
  check(instance, setup) {
    const { jobs, machines } = instance;
    if (setup.length > MAX_SETUP_TIMES) {
      throw new InvalidInstance(`an instance holds at most ${MAX_SETUP_TIMES} set-up times`);
    }
    if (setup.length !== machines * jobs * jobs) {
      throw new InvalidInstance(
        `each of the ${machines} machines needs ${jobs} × ${jobs} set-up times`,
      );
    }
    const longest = setup.reduce((max, value) => Math.max(max, value), 0);
    if (totalTime(instance) + (jobs + machines) * longest > MAX_TOTAL_TIME) {
      throw new InvalidInstance(
        `the times and set-up times could add up to more than ${MAX_TOTAL_TIME}`,
      );
    }
  },
  ofFirstJobs({ jobs: all, machines }, setup, jobs) {
    const kept = new Int32Array(machines * jobs * jobs);
    for (let row = 0; row < machines * jobs; row++) {
      const start = (Math.floor(row / jobs) * all + (row % jobs)) * all;
      kept.set(setup.subarray(start, start + jobs), row * jobs);
    }
    return kept;
  },
};
