import {
  checkVariable,
  programSettler,
  resolveAlgorithm,
  resolveParameters,
  type AlgorithmReference,
  type PossibleValues,
  type ResolvedAlgorithm,
} from '@shopbench/catalog';
import { didYouMean, InputError, quote } from '@shopbench/text';
import { type GridAlgorithm, type Program, type Variant } from '@shopbench/sweep';
import type { ParameterValue, ParameterValues } from '@shopbench/search';
import { resolveOwnBudgets, type Budget } from './budgets';
import { checkDistinct, entriesOf, type ExperimentFile } from './experiment-file';
import type { HashedInstance } from './instances';
import { levelsOf, type Level } from './levels';
import { PRINTABLE, type AlgorithmSettings, type Settings } from './schema';
import { resolveTuned, startingValue, type TunedParameter } from './tuned-parameters';
import type { Path, YamlSource } from './yaml-source';

const PLACEHOLDER = /\{(\w+)\}/g;

export interface GivenParameter {
  name: string;
  levels: Level[];
  isAxis: boolean;
}

/** An entry of `algorithms`, which stands for one variant per combination of its parameters. */
export interface AlgorithmEntry {
  algorithm: ResolvedAlgorithm;
  label?: string;
  given: GivenParameter[];
  tuned: TunedParameter[];
  ownBudgets?: Budget[];
  /** Only if more than one. */
  threads?: number;
  path: Path;
}

export async function resolveEntries(
  file: ExperimentFile,
  listed: NonNullable<Settings['algorithms']>,
  budgets: Budget[],
  folder: string,
): Promise<AlgorithmEntry[]> {
  const entries: AlgorithmEntry[] = [];
  for (const [entry, path] of entriesOf(listed, ['algorithms'])) {
    const settings: AlgorithmSettings = typeof entry === 'string' ? { use: entry } : entry;
    for (const [name, value] of Object.entries(settings.env ?? {})) {
      file.source.at([...path, 'env', name], () => checkVariable(name, value));
    }
    const algorithm = await file.source.at(
      [...path, ['worker', 'command'].find((key) => key in settings) ?? 'use'],
      () => resolveAlgorithm(referenceOf(settings), folder),
    );
    const given = checkParameters(file, algorithm, settings, path);
    const tuned = resolveTuned(file, { algorithm, given, path }, settings.tune);
    const ownBudgets =
      settings.budget && resolveOwnBudgets(file, settings.budget, [...path, 'budget'], budgets);
    const threads = settings.threads === 1 ? undefined : settings.threads;
    entries.push({ algorithm, label: settings.label, given, tuned, ownBudgets, threads, path });
  }
  return entries;
}

export function countVariants(entries: AlgorithmEntry[]): number {
  const variants = ({ given }: AlgorithmEntry) => given.reduce((n, p) => n * p.levels.length, 1);
  return entries.reduce((total, entry) => total + variants(entry), 0);
}

/** The grid's algorithms, and their programs by hash. */
export async function listVariants(
  { source, notify }: ExperimentFile,
  entries: AlgorithmEntry[],
  {
    instances,
    objective,
    folder,
  }: { instances: HashedInstance[]; objective: string; folder: string },
) {
  const algorithms = new Map<string, GridAlgorithm>();
  const [programs, legacyPrograms] = [new Map<string, Program>(), new Map<string, Program>()];
  for (const [index, entry] of entries.entries()) {
    const { algorithm, path } = entry;
    const programFor = programSettler(algorithm, folder, notify);
    const ownBudgets = entry.ownBudgets?.map(({ label, t, limitFor }) => ({
      label,
      t,
      limits: instances.map(({ size, name }) => limitFor(size, name)),
    }));
    for (const levels of combinations(entry.given)) {
      const { parameters, computed } = settle(source, entry, levels, instances);
      const labelPath = [...path, 'label'];
      const label = source.at(labelPath, () => labelOf(entry, parameters));
      if (algorithms.has(label) || !PRINTABLE.test(label)) {
        const fault = algorithms.has(label) ? 'is used twice' : 'holds a control character';
        throw source.error(labelPath, `the label ${quote(label)} ${fault}. Give another label.`);
      }
      const values = possibleValues(entry, { parameters, computed });
      const { program, programHash, legacy } = await source.at(path, () =>
        programFor(values, objective),
      );
      programs.set(programHash, program);
      if (legacy && algorithm.legacyProgram) {
        legacyPrograms.set(legacy.programHash, algorithm.legacyProgram);
      }
      const variant = variantOf(entry, index, parameters);
      algorithms.set(label, {
        label,
        programHash,
        legacy,
        parameters,
        computed,
        variant,
        ownBudgets,
        threads: entry.threads,
      });
    }
  }
  return { algorithms: [...algorithms.values()], programs, legacyPrograms };
}

/** Leaves out the numbers that vary from run to run: formulas, and tuned ranges. */
function possibleValues(
  { tuned }: AlgorithmEntry,
  { parameters, computed = [] }: Pick<GridAlgorithm, 'parameters' | 'computed'>,
): PossibleValues {
  const values = new Map(Object.entries(parameters).map(([name, value]) => [name, [value]]));
  for (const { name } of computed) values.delete(name);
  for (const parameter of tuned) {
    const { name } = parameter;
    if (parameter.kind !== 'choice') values.delete(name);
    else values.set(name, [...new Set([parameters[name], ...parameter.choices])]);
  }
  return values;
}

function referenceOf(settings: AlgorithmSettings): AlgorithmReference {
  const { use, worker, command = worker, files, prints, env, startupMs } = settings;
  if (worker && settings.command) throw new InputError('give "command" or "worker", not both.');
  if (command && use === undefined) {
    const isWorker = worker !== undefined;
    return { command, files: [files ?? []].flat(), prints, env, isWorker, startupMs };
  }
  if (command || use === undefined) {
    throw new InputError(
      'an algorithm needs either "use" or "command" (or "worker"), as in { use: gvns }.',
    );
  }
  if (env) throw new InputError('"env" is for a command or a worker. A module takes params.');
  if (startupMs) throw new InputError('"startupMs" is for a worker.');
  if (files) throw new InputError('"files" is for a command. A module imports what it needs.');
  if (prints) throw new InputError('"prints" is for a command. A module offers its schedules.');
  return { use };
}

function checkParameters(
  { source, notify }: ExperimentFile,
  algorithm: ResolvedAlgorithm,
  { params = {} }: AlgorithmSettings,
  entryPath: Path,
): GivenParameter[] {
  return Object.entries(params).map(([name, written]) => {
    const read = entriesOf(written, [...entryPath, 'params', name]).map(([value, path]) => ({
      ...source.at(path, () => levelsOf(algorithm, name, value, notify)),
      path,
    }));
    checkDistinct(
      source,
      `${name} =`,
      read.flatMap(({ levels, path }) =>
        levels.map(({ value }): [ParameterValue, Path] => [value, path]),
      ),
    );
    const isAxis = Array.isArray(written) || read[0].isRange;
    return { name, levels: read.flatMap(({ levels }) => levels), isAxis };
  });
}

/** The last parameter varies fastest. */
function combinations(given: GivenParameter[]): Record<string, Level>[] {
  return given.reduce<Record<string, Level>[]>(
    (partial, { name, levels }) =>
      partial.flatMap((earlier) => levels.map((level) => ({ ...earlier, [name]: level }))),
    [{}],
  );
}

/** Fills in the defaults, and works out each formula for each instance. */
function settle(
  source: YamlSource,
  { algorithm, tuned, threads, path }: AlgorithmEntry,
  levels: Record<string, Level>,
  instances: HashedInstance[],
): Pick<GridAlgorithm, 'parameters' | 'computed'> {
  const written = Object.fromEntries(
    Object.entries(levels).map(([name, { value }]) => [name, value]),
  );
  const computed = Object.entries(levels).flatMap(([name, { valueOn }]) => {
    if (!valueOn) return [];
    const values = source.at([...path, 'params', name], () =>
      instances.map((named) => valueOn(named.size, named.name)),
    );
    return { name, values };
  });
  const sample = {
    ...Object.fromEntries(tuned.map((parameter) => [parameter.name, startingValue(parameter)])),
    ...written,
    ...Object.fromEntries(computed.map(({ name, values }) => [name, values[0]])),
  };
  const parameters = {
    ...source.at(path, () => resolveParameters(algorithm, sample, threads)),
    ...written,
  };
  return { parameters, computed: computed.length > 0 ? computed : undefined };
}

function variantOf(
  entry: AlgorithmEntry,
  index: number,
  values: ParameterValues,
): Variant | undefined {
  const axes = entry.given.filter(({ isAxis }) => isAxis).map(({ name }) => name);
  if (axes.length === 0) return undefined;
  const fixed = entry.given.filter(({ isAxis }) => !isAxis);
  const unnamed = Object.fromEntries(axes.map((name) => [name, `{${name}}`]));
  return {
    entry: index,
    of: labelOf({ ...entry, given: fixed }, { ...values, ...unnamed }),
    levels: axes.map((factor) => ({ factor, level: String(values[factor]) })),
  };
}

/** Without a label of the user's it shows every given parameter; with one, only the axes. */
function labelOf(entry: AlgorithmEntry, values: ParameterValues): string {
  const { algorithm, label, given, threads } = entry;
  const stem = label?.replace(PLACEHOLDER, (_, name: string) => {
    if (Object.hasOwn(values, name)) return String(values[name]);
    if (name === 'threads') return String(threads ?? 1);
    const hint = didYouMean(name, Object.keys(values));
    throw new InputError(`the label holds {${name}}, which is not a parameter.${hint}`);
  });
  const shown = given
    .filter(({ name, isAxis }) => label === undefined || (isAxis && !label.includes(`{${name}}`)))
    .map(({ name }) => `${name}=${values[name]}`);
  return [stem ?? algorithm.program.name, ...shown].join(' ');
}
