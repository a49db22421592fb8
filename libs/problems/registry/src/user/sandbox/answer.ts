import { isDeepStrictEqual } from 'node:util';
import { InfeasibleSchedule, type Instance } from '@shopbench/shop';
import { Judge } from '../judge';
import { failureOf, ProblemFault } from '../problem-fault';
import { openCell, type Cell } from './engine';
import type { Answer, Question } from './messages';

let latest: { instance: Instance; cell: Cell; judge: Judge } | undefined;

export async function answer({ instance, solutions, names }: Question): Promise<Answer> {
  try {
    if (!latest || !isDeepStrictEqual(latest.instance, instance)) {
      latest?.cell.close();
      const cell = await openCell(instance);
      latest = { instance, cell, judge: new Judge(instance, cell) };
    }
    const { judge } = latest;
    return {
      results: solutions.map((one) => (names ? judge.measure(one, names) : judge.timetable(one))),
    };
  } catch (error) {
    if (error instanceof InfeasibleSchedule) return { infeasible: error.message };
    if (error instanceof ProblemFault) return { reason: error.reason, place: error.place };
    return { reason: `in the sandbox, the problem ${failureOf(error)}.`.slice(0, 1000) };
  }
}
