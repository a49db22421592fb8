import {
  EXPERIMENT_STATES,
  RUN_STATUSES,
  type ClusterStatus,
  type Results,
  type RunDetail,
  type RunSummary,
} from '@shopbench/sweep';
import { fromPointFields } from '@shopbench/shop';
import type * as wire from '../generated/shopbench/v1/experiment_service';
import { oneOf, required, unlessEmpty } from './fields';
import { decodeFacts, encodeFacts } from './grid';
import { decodeFigures, decodeOutcome, encodeFigures, encodeOutcome, encodePoint } from './outcome';
import {
  decodeClock,
  decodeInstance,
  decodeObjective,
  decodeParameters,
  decodeProgram,
  decodeTask,
  encodeInstance,
  encodeObjective,
  encodeProgram,
  encodeTask,
} from './task';

type ResultsHead = Omit<Results, 'runs'>;

export function encodeStatus({ experiments, nodes }: ClusterStatus): wire.GetStatusResponse {
  return { experiments, nodes: nodes.map((node) => ({ ...node, node })) };
}

export function decodeStatus({ experiments, nodes }: wire.GetStatusResponse): ClusterStatus {
  return {
    experiments: experiments.map((experiment) => ({
      ...experiment,
      state: oneOf(EXPERIMENT_STATES, experiment.state, 'state'),
    })),
    nodes: nodes.map(({ node, ...state }) => ({ ...required(node, 'node'), ...state })),
  };
}

export function encodeResultsHead(head: ResultsHead): wire.ResultsHead {
  return {
    ...head,
    objective: encodeObjective(head.objective),
    instances: head.instances.map(encodeFacts),
    algorithms: head.algorithms.map((facts) => ({ ...facts, ownBudgets: facts.ownBudgets ?? [] })),
    quoted: head.quoted ?? [],
    nodes: head.nodes.map((facts) => ({ ...facts, slots: 0, offers: [] })),
  };
}

export function decodeResultsHead(message: wire.ResultsHead | undefined): ResultsHead {
  const head = required(message, 'head');
  return {
    ...head,
    objective: decodeObjective(head.objective),
    algorithms: head.algorithms.map((algorithm) => ({
      ...algorithm,
      parameters: decodeParameters(algorithm.parameters),
      ownBudgets: unlessEmpty(algorithm.ownBudgets),
    })),
    instances: head.instances.map(decodeFacts),
    quoted: unlessEmpty(head.quoted),
    nodes: head.nodes.map(({ slots, offers, experiment, ...facts }) => facts),
  };
}

export function encodeRunSummary(summary: RunSummary): wire.RunSummary {
  return { ...summary, ...encodeFigures(summary), front: summary.front.map(encodePoint) };
}

export function decodeRunSummary(message: wire.RunSummary): RunSummary {
  return {
    ...message,
    status: oneOf(RUN_STATUSES, message.status, 'status'),
    ...decodeFigures(message),
    clock: decodeClock(message.clock),
    front: message.front.map(fromPointFields),
  };
}

export function encodeRunDetail(detail: RunDetail): wire.GetRunResponse {
  return {
    ...detail,
    summary: encodeRunSummary(detail.summary),
    task: encodeTask(detail.task),
    instance: encodeInstance(detail.instance),
    program: encodeProgram(detail.program),
    outcome: detail.outcome && encodeOutcome(detail.outcome),
  };
}

export function decodeRunDetail(message: wire.GetRunResponse): RunDetail {
  return {
    experiment: message.experiment,
    summary: decodeRunSummary(required(message.summary, 'summary')),
    task: decodeTask(message.task),
    instance: decodeInstance(message.instance),
    program: decodeProgram(message.program),
    outcome: message.outcome && decodeOutcome(message.outcome),
  };
}
