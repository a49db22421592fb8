import type { ParameterValues } from '@shopbench/search';

const INACTIVE = '(inactive)';

/** Names a setting in results. `tuned` has the names of all tuned parameters. */
export function labelOf(algorithm: string, tuned: string[], active: ParameterValues): string {
  const valueOf = (name: string) => (Object.hasOwn(active, name) ? active[name] : INACTIVE);
  return [algorithm, ...tuned.map((name) => `${name}=${valueOf(name)}`)].join(' ');
}

/** A stored run has a value for every parameter, and only its label tells which were inactive. */
export function withoutInactive(label: string, parameters: ParameterValues): ParameterValues {
  return Object.fromEntries(
    Object.entries(parameters).filter(([name]) => !label.includes(` ${name}=${INACTIVE}`)),
  );
}
