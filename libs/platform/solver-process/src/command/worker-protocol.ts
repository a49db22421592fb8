// The lines that a worker reads and prints, beyond those of any command.
import { SolverFault } from '../solver-fault';
import { STATEMENT_KEYS, type Statement } from './find-statement';
import { requestOf } from './invocation';
import type { Supervised } from './supervision';

const PROTOCOL_KEYS = ['run', 'done'];

export interface WorkerLine {
  statement?: Statement;
  isDone?: boolean;
}

/** A worker printed a line with the id of another run than its present one. */
export class StrayAnswer extends SolverFault {}

export function requestLine(run: Supervised, runId: string, instanceFile: string): string {
  return `${JSON.stringify({ run: runId, ...requestOf(run, instanceFile) })}\n`;
}

export function isReadyLine(text: string): boolean {
  const fields = text.includes('"ready"') ? fieldsOf(text) : {};
  return fields.ready === true && !hasStatement(fields);
}

/** `found` is what the line would state if a command had printed it. */
export function readWorkerLine(
  text: string,
  found: Statement | undefined,
  runId: string,
): WorkerLine {
  const fields = /"(run|done)"/.test(text) ? fieldsOf(text) : {};
  const isDone = fields.done === true;
  if (!found && !isDone) return {};
  if ((fields.run ?? runId) !== runId) {
    const given = JSON.stringify(fields.run).slice(0, 100);
    throw new StrayAnswer(`answered the run ${given} while it was asked for "${runId}".`);
  }
  if (isDone && !hasStatement(fields)) return { isDone };
  return { statement: found && { ...found, protocolKeys: PROTOCOL_KEYS }, isDone };
}

function hasStatement(fields: object): boolean {
  return STATEMENT_KEYS.some((key) => key in fields);
}

/** The object in which a line ends. A progress display may have left text before it. */
function fieldsOf(text: string): Record<string, unknown> {
  try {
    return JSON.parse(/\{.*/s.exec(text)?.[0] ?? '{}');
  } catch {
    return {};
  }
}
