import type { Grid, InstanceFacts } from '@shopbench/sweep';
import type * as wire from '../generated/shopbench/v1/experiment_service';
import { required, unlessEmpty } from './fields';
import { decodeLimit, decodeObjective, decodeParameters, encodeObjective } from './task';

export function encodeFacts(facts: InstanceFacts): wire.InstanceFacts {
  return { ...facts, citations: facts.citations ?? [] };
}

export function decodeFacts(facts: wire.InstanceFacts): InstanceFacts {
  return { ...facts, citations: unlessEmpty(facts.citations) };
}

export function encodeGrid(grid: Grid): wire.SubmitRequest {
  return {
    ...grid,
    objective: encodeObjective(grid.objective),
    instances: grid.instances.map(({ limits, target, ownTarget, ...facts }) => ({
      facts: encodeFacts(facts),
      limits,
      target,
      ownTarget,
    })),
    algorithms: grid.algorithms.map(({ computed = [], ownBudgets = [], ...algorithm }) => ({
      ...algorithm,
      computed,
      ownBudgets,
    })),
    quoted: grid.quoted ?? [],
    cutPrograms: grid.cutPrograms ?? [],
  };
}

export function decodeGrid(message: wire.SubmitRequest): Grid {
  return {
    ...message,
    objective: decodeObjective(message.objective),
    instances: message.instances.map(({ facts, limits, ...targets }) => ({
      ...decodeFacts(required(facts, 'instance facts')),
      limits: limits.map(decodeLimit),
      ...targets,
    })),
    algorithms: message.algorithms.map((algorithm) => ({
      ...algorithm,
      parameters: decodeParameters(algorithm.parameters),
      computed: unlessEmpty(algorithm.computed),
      ownBudgets: unlessEmpty(algorithm.ownBudgets)?.map((budget) => ({
        ...budget,
        limits: budget.limits.map(decodeLimit),
      })),
    })),
    quoted: unlessEmpty(message.quoted),
    cutPrograms: unlessEmpty(message.cutPrograms),
  };
}
