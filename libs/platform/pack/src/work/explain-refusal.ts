import {
  LATER_REQUIREMENTS,
  parseRequirement,
  USER_PROBLEM,
  type SolverNode,
} from '@shopbench/sweep';
import { counted } from '@shopbench/text';
import type { PackedRun } from '../format';

/** Why this node cannot make all of these runs, if it cannot. */
export function explainRefusal(
  runs: Pick<PackedRun, 'requirement' | 'order'>[],
  { offers, slots, version }: SolverNode,
  packedBy: string,
): string | undefined {
  const requirements = [...new Set(runs.map(({ requirement }) => requirement))];
  const kinds = [...new Set(requirements.flatMap(kindsOfCode))].sort();
  if (kinds.some((kind) => !offers.includes(kind))) {
    return `it holds a user's code. If you trust the folder, add --allow ${kinds.join(' ')}.`;
  }
  const unmet = requirements.find((requirement) => !offers.includes(requirement));
  if (unmet) {
    return `${explainUnmet(unmet, offers)}. It was packed by shopbench ${packedBy}, and this is ${version}. Run the same version everywhere.`;
  }
  const threads = runs.reduce((most, { order }) => Math.max(most, order.task.threads ?? 1), 1);
  if (threads <= slots) return undefined;
  return `it has runs with ${threads} threads, and this job has ${counted(slots, 'slot')}. Give it ${threads} cores, or --slots ${threads}.`;
}

function kindsOfCode(requirement: string): string[] {
  const { program, problem } = parseRequirement(requirement);
  const kinds = [LATER_REQUIREMENTS.get(program)?.kind ?? program];
  if (problem === USER_PROBLEM) kinds.push('module');
  return kinds.filter((kind) => kind === 'module' || kind === 'command');
}

function explainUnmet(requirement: string, offers: string[]): string {
  const [name, revision] = parseRequirement(requirement).program.split('@');
  const offer = offers.find((one) => one.startsWith(`${name}@`));
  const own = offer && parseRequirement(offer).program.split('@')[1];
  return own && own !== revision
    ? `it needs revision ${revision} of ${name}, and this shopbench has revision ${own}`
    : `this shopbench does not run ${requirement}`;
}
