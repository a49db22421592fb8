import { fromInstanceData } from '@shopbench/problems';
import { InputError } from '@shopbench/text';
import { PLAIN_OUTPUTS, type Program, type Task } from '@shopbench/sweep';
import type { Limit, ParameterValues } from '@shopbench/search';
import {
  frontOf,
  InvalidInstance,
  listedCriteria,
  objectiveNamed,
  toInstanceData,
  UNTAGGED_DATA,
  WEIGHTED,
  weightsOf,
  type Instance,
  type Objective,
} from '@shopbench/shop';
import type * as wire from '../generated/shopbench/v1/run';
import { oneOf, required, unlessEmpty } from './fields';

export function encodeInstance(instance: Instance): wire.Instance {
  const { data = {}, ...fields } = toInstanceData(instance);
  const named = Object.entries(data).map(([name, values]) => [name, { values }]);
  return { [UNTAGGED_DATA]: [], ...fields, data: Object.fromEntries(named) };
}

export function decodeInstance(message: wire.Instance | undefined): Instance {
  const { data, ...fields } = required(message, 'instance');
  const named = Object.entries(data).map(([name, { values }]) => [name, values]);
  try {
    return fromInstanceData({ ...fields, data: Object.fromEntries(named) });
  } catch (error) {
    throw error instanceof InvalidInstance ? new InputError(error.message) : error;
  }
}

export function encodeProgram(program: Program): wire.Program {
  const { name } = program;
  if (program.kind === 'built-in') return { name, builtInRevision: program.revision, pinned: [] };
  const { pinned = [] } = program;
  if (program.kind === 'module') return { name, moduleCode: program.code, pinned };
  const files = program.files.map(({ base64, ...file }) => ({
    ...file,
    content: Buffer.from(base64, 'base64'),
  }));
  const { argv, prints, env = {}, isWorker, startupMs, largeFiles = [] } = program;
  return { name, command: { argv, files, largeFiles, prints, env, isWorker, startupMs }, pinned };
}

export function decodeProgram(message: wire.Program | undefined): Program {
  const { name, builtInRevision, moduleCode, command, ...rest } = required(message, 'program');
  if (builtInRevision !== undefined) return { kind: 'built-in', name, revision: builtInRevision };
  const pinned = unlessEmpty(rest.pinned);
  if (moduleCode !== undefined) return { kind: 'module', name, code: moduleCode, pinned };
  const { argv, files, largeFiles, prints, env, isWorker, startupMs } = required(
    command,
    "program's source",
  );
  return {
    kind: 'command',
    name,
    argv,
    largeFiles: unlessEmpty(largeFiles),
    pinned,
    env: unlessEmpty(env),
    isWorker,
    startupMs,
    ...(prints !== undefined && { prints: oneOf(PLAIN_OUTPUTS, prints, 'output') }),
    files: files.map(({ content, ...file }) => ({
      ...file,
      base64: Buffer.from(content).toString('base64'),
    })),
  };
}

export function encodeObjective(objective: Objective): wire.Objective {
  const [weights = [], criteria = []] = [weightsOf(objective), listedCriteria(objective)];
  return { name: objective.name, weights, criteria };
}

export function decodeObjective(message: wire.Objective | undefined): Objective {
  const { name, weights, criteria } = required(message, 'objective');
  if (criteria.length > 0) return frontOf(criteria);
  if (name !== WEIGHTED) return objectiveNamed(name);
  if (weights.length !== 3 || !weights.every((weight) => Number.isFinite(weight) && weight >= 0)) {
    throw new InputError('the objective weighted needs three weights from zero up');
  }
  return { name, weights: [weights[0], weights[1], weights[2]] };
}

export function decodeLimit(message: wire.Limit | undefined): Limit {
  const { ms, steps, clock } = required(message, 'limit');
  if (ms === undefined) return { steps: required(steps, 'limit') };
  return { ms, ...(clock !== undefined && { clock: decodeClock(clock) }) };
}

export function decodeClock(clock: string | undefined): 'wall' | undefined {
  return clock === undefined ? undefined : oneOf(['wall'] as const, clock, 'clock');
}

export function decodeParameters(struct: Record<string, unknown> = {}): ParameterValues {
  const values: ParameterValues = {};
  for (const [name, value] of Object.entries(struct)) {
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') {
      throw new InputError(`the parameter ${name} must be a number, a text or a flag`);
    }
    values[name] = value;
  }
  return values;
}

export function encodeTask(task: Task): wire.Task {
  return { ...task, objective: encodeObjective(task.objective) };
}

export function decodeTask(message: wire.Task | undefined): Task {
  const { objective, parameters, limit, ...task } = required(message, 'task');
  return {
    ...task,
    objective: decodeObjective(objective),
    parameters: decodeParameters(parameters),
    limit: decodeLimit(limit),
  };
}
