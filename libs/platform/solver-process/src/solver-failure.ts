import { LAST_OUTPUT } from '@shopbench/sweep';

/** A solver gave no result. The message is fit to store and to show. */
export class SolverFailure extends Error {
  override readonly name = 'SolverFailure';

  constructor(reason: string, output = '') {
    const tail = output.trim();
    // Postgres text holds neither NUL nor half of a surrogate pair.
    const text = Buffer.from(tail ? reason + LAST_OUTPUT + tail : reason).toString();
    super(text.replace(/[^\P{Cc}\n\t]/gu, ''));
  }
}
