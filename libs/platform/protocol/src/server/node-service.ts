import { InputError } from '@shopbench/text';
import type { Dispatch, SolverNode } from '@shopbench/sweep';
import type { NodeServiceServer } from '../generated/shopbench/v1/node_service';
import type { Node } from '../generated/shopbench/v1/run';
import { required } from '../messages/fields';
import { decodeOutcome } from '../messages/outcome';
import { encodeInstance, encodeProgram, encodeTask } from '../messages/task';
import { handlers, type FaultReporter } from './handlers';
import { proofOf } from './token';

export function nodeService(
  dispatch: Dispatch,
  report: FaultReporter,
  token?: string,
): NodeServiceServer {
  const { unary } = handlers(report);
  return {
    claim: unary(async ({ node, ...terms }, signal) => {
      const assignment = await dispatch.claim(decodeNode(node), { ...terms, signal });
      if (!assignment) return {};
      const { task, shorter = [] } = assignment;
      return { assignment: { ...assignment, task: encodeTask(task), shorter } };
    }),
    heartbeat: unary(async ({ node, leases, ...terms }) => ({
      startableElsewhere: [],
      ...(await dispatch.heartbeat(decodeNode(node), leases, terms)),
    })),
    deliver: unary(async ({ node, lease, outcome, waitedMs = 0, ...ending }) =>
      dispatch.deliver(decodeNode(node), {
        lease: required(lease, 'lease'),
        outcome: outcome && decodeOutcome(outcome),
        waitedMs: Number.isFinite(waitedMs) ? Math.max(0, waitedMs) : 0,
        ...ending,
      }),
    ),
    leave: unary(async ({ nodeId }) => {
      await dispatch.leave(nodeId);
      return {};
    }),
    getInstance: unary(async ({ hash }) => ({
      instance: encodeInstance(await dispatch.instance(hash)),
    })),
    getProgram: unary(async ({ hash }) => ({
      program: encodeProgram(await dispatch.program(hash)),
    })),
    prove: unary(async ({ nonce }) => ({
      proof: token ? proofOf(token, process.geteuid?.() ?? 0, nonce) : '',
    })),
  };
}

function decodeNode(message: Node | undefined): SolverNode {
  const node = required(message, 'node');
  const { id, name, cpuModel, version, runtime, offers, experiment = '' } = node;
  const texts = [id, name, cpuModel, version, runtime, experiment, ...offers];
  if (!id || node.slots < 1 || !Number.isFinite(node.speedScore)) {
    throw new InputError('a node needs an id, a speed score and at least one slot');
  }
  if (texts.some((text) => text.length > 500 || /\p{Cc}/u.test(text))) {
    throw new InputError('a node is described in short texts without control characters');
  }
  return node;
}
