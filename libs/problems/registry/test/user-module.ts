import { transformSync } from 'esbuild';
import {
  createFlowshop,
  measureSafely,
  ProblemModule,
  problemOf,
  userInstanceOfFlowshop,
} from '../src';

const flowshop = createFlowshop([
  [3, 1],
  [2, 2],
  [1, 4],
]);
export const schedule = { sequence: [2, 0, 1] };

export function moduleOf(...lines) {
  const source = ['let kept = 0;', "export default { name: 'mine',", ...lines, '};'].join('\n');
  const options = { format: 'cjs', sourcemap: 'inline', sourcefile: 'mine.ts' };
  return ProblemModule.of(transformSync(source, options).code);
}

/** The objective starts on line 4. */
export const instanceWith = (objective) =>
  userInstanceOfFlowshop({ module: moduleOf('objectives: {', `cost: ${objective} }`) }, flowshop);

export const inSandbox = async (instance) =>
  (await measureSafely(instance, { name: 'cost' }, [schedule]))[0];
export const natively = async (instance) =>
  problemOf(instance).measure(instance, schedule, ['cost']);
