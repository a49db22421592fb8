import type { Submission } from '@shopbench/sweep';
import { readExperimentFile, resolveExperiment, type Options } from './load-experiment';
import { resolveConstraints, type Constraints } from './constraints';
import { entriesOf } from './experiment-file';
import type { TunedParameter } from './tuned-parameters';

export interface Tuning {
  /** Its grid is `onDemand`, with one algorithm, one budget and the instances of both lists. */
  submission: Submission;
  parameters: TunedParameter[];
  constraints?: Constraints;
  /** How many runs the search may use. */
  runs: number;
  seed: number;
  /** Names of the grid's instances. The two lists may overlap. */
  training: string[];
  test: string[];
  /** The file's `seeds`, for the runs on the test instances. */
  testSeeds: number[];
}

const EXAMPLE = '{ use: NAME, tune: { PARAMETER: { min: 2, max: 16 } } }';

/** Reads an experiment file in which an algorithm has `tune`. Bad input is one `InputError`. */
export async function loadTuning(path: string, options: Options): Promise<Tuning> {
  const file = await readExperimentFile(path, options);
  const { source, settings } = file;
  const [first, second] = entriesOf(settings.algorithms ?? [], ['algorithms']);
  if (second) throw source.error(second[1], 'a tuning has one algorithm. Give each its own file.');
  if (typeof first?.[0] !== 'object' || !first[0].tune) {
    throw source.error(
      ['algorithms'],
      `there is nothing to tune. Give an algorithm such as ${EXAMPLE}.`,
    );
  }
  if (settings.quoted) throw source.error(['quoted'], 'a tuning has no use for quoted results.');

  const { submission, entries, main, test } = await resolveExperiment(file, options);
  const [{ given, tuned, path: entryPath }] = entries;
  const { grid } = submission;
  const axis = given.find(({ levels }) => levels.length > 1);
  if (axis) {
    throw source.error(
      [...entryPath, 'params', axis.name],
      `a tuning has no axes. Move ${axis.name} to tune, or give it one value.`,
    );
  }
  if (grid.budgets.length > 1) throw source.error(['budget'], 'a tuning has one budget.');
  const { runs = 1000, seed = 1 } = settings.tuning ?? {};
  return {
    submission: { ...submission, grid: { ...grid, seeds: [], onDemand: true } },
    parameters: tuned,
    constraints: resolveConstraints(file, entries[0], grid.algorithms[0]),
    runs,
    seed,
    training: main.map(({ name }) => name),
    test: test.map(({ name }) => name),
    testSeeds: grid.seeds,
  };
}
