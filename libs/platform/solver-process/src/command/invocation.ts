import { writeFileSync } from 'node:fs';
import { fillPlaceholders } from '@shopbench/catalog';
import { toStandardText } from '@shopbench/instances';
import type { Instance } from '@shopbench/shop';
import type { Supervised } from './supervision';

/** How to start a program, with its placeholders filled in. */
export interface Invocation {
  argv: string[];
  env: Record<string, string>;
}

/** What a command learns through its placeholders, and a worker from its line. */
export function termsOf({ task, budgetMs }: Supervised) {
  return {
    seed: task.seed,
    // A formula may give a fraction, on which a program that reads an integer would choke.
    budgetMs: Math.max(1, Math.floor(budgetMs)),
    objective: task.objective.name,
  };
}

export function invocationOf(run: Supervised, instanceFile = ''): Invocation {
  const { threads = 1, parameters } = run.task;
  const values = { threads, ...parameters, instance: instanceFile, ...termsOf(run) };
  const { argv, env = {} } = run.program;
  const filled = fillPlaceholders(Object.values(env), values);
  return {
    argv: fillPlaceholders(argv, values),
    env: Object.fromEntries(Object.keys(env).map((name, i) => [name, filled[i]])),
  };
}

/** Returns the file's path, which is `stem` with an extension. */
export function writeInstance(stem: string, instance: Instance): string {
  const ownText = instance.userProblem?.text;
  const { text, extension } =
    ownText === undefined ? toStandardText(instance) : { text: ownText, extension: 'txt' };
  writeFileSync(`${stem}.${extension}`, text);
  return `${stem}.${extension}`;
}
