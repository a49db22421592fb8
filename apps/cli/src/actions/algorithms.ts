import {
  builtInAlgorithms,
  describeRange,
  findAlgorithm,
  problemsOf,
  recommendedAlgorithm,
} from '@shopbench/catalog';
import { builtInProblems, findProblem, OBJECTIVES } from '@shopbench/problems';
import { criteriaOf, objectiveNamed } from '@shopbench/shop';
import { defaultsOf, type Algorithm } from '@shopbench/search';

export async function listAlgorithms(
  names: string[],
  flags: { problem?: string; json?: boolean },
): Promise<void> {
  const all = names.length === 0 ? builtInAlgorithms : await Promise.all(names.map(lookUp));
  const entries = all.filter((one) => !flags.problem || problemsOf(one).includes(flags.problem));
  if (flags.json)
    console.log(
      JSON.stringify(
        entries.map((one) => asJson(one, flags.problem)),
        null,
        2,
      ),
    );
  else
    console.log(
      names.length > 0
        ? entries.map(describeInFull).join('\n\n')
        : overview(entries, flags.problem),
    );
}

async function lookUp(name: string): Promise<Algorithm> {
  return (await findAlgorithm(name, '.')).algorithm;
}

function asJson(algorithm: Algorithm, asked?: string) {
  const { name, revision, summary, fronts, parameters } = algorithm;
  const problems = problemsOf(algorithm);
  // An algorithm on parts has no problem of its own.
  const problem = algorithm.problem ?? asked ?? problems[0];
  const isDefault = findProblem(problem)?.defaultAlgorithm === name;
  const objectives = objectivesOf(algorithm);
  return {
    name,
    revision,
    summary,
    problem,
    problems,
    objectives,
    fronts,
    default: isDefault,
    parameters,
  };
}

function objectivesOf({ objectives }: Algorithm): readonly string[] {
  return objectives ?? OBJECTIVES.filter((name) => !criteriaOf(objectiveNamed(name)));
}

/** An algorithm is described under the first problem that it solves, and named under the others. */
function overview(entries: Algorithm[], only?: string): string {
  const width = Math.max(...entries.map(({ name }) => name.length)) + 4;
  const described = new Set<Algorithm>();
  const sections = builtInProblems.flatMap((problem) => {
    const suitable = entries.filter((entry) => problemsOf(entry).includes(problem.name));
    if (suitable.length === 0 || (only && only !== problem.name)) return [];
    const mark = (name: string) => {
      const recommendedFor = problem.objectives.filter(
        (objective) => recommendedAlgorithm(problem, objectiveNamed(objective)) === name,
      );
      if (name === problem.defaultAlgorithm) return ' (default)';
      return recommendedFor.length > 0 ? ` (best for ${recommendedFor.join(', ')})` : '';
    };
    const above = suitable.filter((entry) => described.has(entry));
    const lines = suitable
      .filter((entry) => !described.has(entry))
      .flatMap(({ name, summary, parameters }) => {
        const defaults = Object.entries(defaultsOf(parameters)).map((pair) => pair.join('='));
        const heading = `  ${name}`.padEnd(width) + summary + mark(name);
        return defaults.length === 0
          ? heading
          : [heading, ' '.repeat(width + 2) + defaults.join(' ')];
      });
    if (above.length > 0)
      lines.push(`  As above: ${above.map(({ name }) => name + mark(name)).join(', ')}`);
    for (const entry of suitable) described.add(entry);
    return [problem.name, ...lines].join('\n');
  });
  return [...sections, '"shopbench algorithms NAME" explains the parameters.'].join('\n\n');
}

function describeInFull(algorithm: Algorithm): string {
  const { name, revision, summary, fronts, parameters } = algorithm;
  const objectives = [...objectivesOf(algorithm), ...(fronts ? ['any list of objectives'] : [])];
  return [
    summary ? `${name}: ${summary}` : name,
    `${problemsOf(algorithm).join(', ')}; ${objectives.join(', ')}${revision > 0 ? `; revision ${revision}` : ''}`,
    ...Object.entries(parameters).flatMap(([key, parameter]) => [
      '',
      `  ${key} = ${parameter.default} (${describeRange(parameter)})`,
      ...(parameter.description ? [`    ${parameter.description}`] : []),
    ]),
  ].join('\n');
}
