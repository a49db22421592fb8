import { timeOn } from '@shopbench/shop';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flexibleShops } from '../../test/arbitrary-shops';
import { createJobShop, jobShop } from '../problem';
import { fromMachineOrders, toMachineOrders } from './machine-orders';

const verify = (instance, schedule) => jobShop.measure(instance, schedule);

/** Places operations of random jobs on random machines, each after waiting for up to `maxWait`. */
function randomSchedule(instance, draws, maxWait) {
  const { firstOperation, firstAlternative, machine } = instance;
  const draw = (count) => draws.next().value % count;
  const jobs = Array.from({ length: instance.jobs }, (_, j) => ({
    o: firstOperation[j],
    end: firstOperation[j + 1],
    ready: 0,
  }));
  const free = new Array(instance.machines).fill(0);
  const schedule = { starts: [], machines: [] };
  for (let placed = 0; placed < instance.operations; placed++) {
    const open = jobs.filter(({ o, end }) => o < end);
    const job = open[draw(open.length)];
    const o = job.o++;
    const k = machine[firstAlternative[o] + draw(firstAlternative[o + 1] - firstAlternative[o])];
    schedule.machines[o] = k;
    schedule.starts[o] = Math.max(job.ready, free[k]) + draw(maxWait + 1);
    job.ready = free[k] = schedule.starts[o] + timeOn(instance, o, k);
  }
  return schedule;
}

test('the orders of a schedule give a feasible one back, in which nothing starts later', () => {
  const property = fc.property(
    flexibleShops,
    fc.infiniteStream(fc.nat()),
    fc.nat(2),
    (instance, draws, maxWait) => {
      const schedule = randomSchedule(instance, draws, maxWait);
      const earliest = fromMachineOrders(instance, toMachineOrders(instance, schedule));
      verify(instance, earliest);
      expect(earliest.machines).toEqual(schedule.machines);
      expect(earliest.starts.filter((start, o) => start > schedule.starts[o])).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [['0 3', '2'], 'each operation once'],
  [['0 3', '2 2'], 'each operation once'],
  [['0 3', '2 x'], 'each operation once'],
  [['3 0', '1 2'], 'a cycle'],
  [['0 1 3', '2'], 'cannot run on machine 0'],
])('the orders %j are refused', (orders, fault) => {
  // prettier-ignore
  const shop = createJobShop(2, [[[0, 3], [1, 2]], [[1, 4], [0, 1]]]);
  expect(() => verify(shop, fromMachineOrders(shop, orders))).toThrow(fault);
});
