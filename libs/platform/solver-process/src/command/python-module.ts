import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Holds `shopbench.py` and nothing else, in the sources and in the bundle. */
export const PYTHON_FOLDER = fileURLToPath(new URL('./python', import.meta.url));

/** Lets any Python that a program starts import the module. The user's own folders come first. */
export function withPythonModule(env: Record<string, string>): Record<string, string> {
  const own = env.PYTHONPATH ?? process.env.PYTHONPATH;
  return {
    // Python would hold back its lines until it exits, which is after the deadline.
    PYTHONUNBUFFERED: '1',
    ...env,
    PYTHONPATH: own ? own + delimiter + PYTHON_FOLDER : PYTHON_FOLDER,
    SHOPBENCH_PYTHON: PYTHON_FOLDER,
  };
}
