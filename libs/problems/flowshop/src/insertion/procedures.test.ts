import { Random } from '@shopbench/search';
import { expect, it } from 'vitest';
import { OBJECTIVES, plainValue, randomTimes } from '../../test/plain';
import { createFlowshop } from '../problems';
import { Procedures } from './procedures';

/** Figure 10, line by line, with the counter that it forgets to advance. */
function figure10(start, reference, valueOf) {
  let sequence = start;
  for (let h = 0, i = 1; i <= start.length;) {
    const job = reference[h % start.length];
    const rest = sequence.filter((other) => other !== job);
    const options = sequence.map((_, position) => rest.toSpliced(position, 0, job));
    const best = options.reduce((a, b) => (valueOf(b) < valueOf(a) ? b : a));
    if (valueOf(best) < valueOf(sequence)) [sequence, i] = [best, 1];
    else [h, i] = [h + 1, i + 1];
  }
  return sequence;
}

it.each(OBJECTIVES)('RIS ends where Figure 10 does, for $name', (objective) => {
  const random = new Random(1);
  for (let seed = 0; seed < 10; seed++) {
    const times = randomTimes(9, 4, seed);
    const procedures = new Procedures({
      instance: createFlowshop(times),
      objective,
      random,
      budget: { step() {} },
      best: { value: -1 },
    });
    const [start, reference] = [procedures.randomOrder(), procedures.randomOrder()];
    expect(procedures.ris(procedures.evaluate(start), { sequence: reference }).sequence).toEqual(
      figure10(start, reference, (sequence) => plainValue(times, sequence, objective)),
    );
  }
});
