import { emptyTrace, type Cut, type Figures, type Outcome } from '@shopbench/search';
import {
  fromLists,
  fromPointFields,
  NO_CRITERIA,
  NO_LISTS,
  toLists,
  toPointFields,
  type Measures,
  type Solution,
} from '@shopbench/shop';
import type * as wire from '../generated/shopbench/v1/run';
import { required, unlessEmpty } from './fields';
import { decodeLimit } from './task';

function encodeSolution(solution: Solution): wire.Schedule {
  return toLists(solution) ?? { ...NO_LISTS, json: JSON.stringify(solution) };
}

function decodeSolution({ json, ...lists }: wire.Schedule = NO_LISTS): Solution {
  if (json === undefined) return fromLists(lists);
  try {
    return Object(JSON.parse(json));
  } catch {
    return {};
  }
}

export function encodePoint(values: Measures): wire.FrontPoint {
  return { ...NO_CRITERIA, values: {}, ...toPointFields(values) };
}

export function encodeFigures({ metrics = {}, ignoredKeys = [] }: Partial<Figures>) {
  return { metrics, ignoredKeys };
}

export function decodeFigures({ metrics, ignoredKeys }: ReturnType<typeof encodeFigures>) {
  return { metrics: unlessEmpty(metrics), ignoredKeys: unlessEmpty(ignoredKeys) };
}

export function encodeOutcome(outcome: Omit<Cut, 'limit'> & Pick<Outcome, 'cuts'>): wire.Outcome {
  return {
    ...outcome,
    ...encodeFigures(outcome),
    schedule: outcome.schedule && encodeSolution(outcome.schedule),
    cuts: (outcome.cuts ?? []).map(({ limit, ...cut }) => ({ limit, outcome: encodeOutcome(cut) })),
    front: outcome.front.map(({ values, schedule }) => ({
      ...encodePoint(values),
      schedule: encodeSolution(schedule),
    })),
  };
}

/** Missing or broken parts become empty ones, so that verification rejects the outcome and records why. */
export function decodeOutcome(message: wire.Outcome): Outcome {
  return {
    ...message,
    ...decodeFigures(message),
    schedule: decodeSolution(message.schedule),
    front: message.front.map((point) => ({
      values: fromPointFields(point),
      schedule: decodeSolution(point.schedule),
    })),
    trace: message.trace ?? emptyTrace(),
    cuts: unlessEmpty(message.cuts)?.map(decodeCut),
  };
}

function decodeCut({ limit, outcome }: wire.Cut): Cut {
  const { schedule, cuts, ...claims } = decodeOutcome(required(outcome, 'outcome of a cut'));
  return {
    ...claims,
    limit: decodeLimit(required(limit, 'limit of a cut')),
    schedule: outcome?.schedule && schedule,
  };
}
