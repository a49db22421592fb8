import type {
  ClaimTerms,
  Delivery,
  Dispatch,
  HeartbeatTerms,
  Lease,
  SolverNode,
} from '@shopbench/sweep';
import { NodeServiceService as service } from './generated/shopbench/v1/node_service';
import { required, unlessEmpty } from './messages/fields';
import { encodeOutcome } from './messages/outcome';
import { decodeInstance, decodeLimit, decodeProgram, decodeTask } from './messages/task';
import { RemoteFiles } from './remote-files';

export class RemoteDispatch extends RemoteFiles implements Dispatch {
  async claim(node: SolverNode, { laggingRunIds = [], signal, ...limits }: ClaimTerms) {
    const request = { node, laggingRunIds, ...limits };
    const terms = { signal, timeoutMs: 60_000 };
    const { assignment } = await this.connection.call(service.claim, request, terms);
    return (
      assignment && {
        lease: required(assignment.lease, 'lease'),
        task: decodeTask(assignment.task),
        lowerBound: assignment.lowerBound,
        shorter: unlessEmpty(assignment.shorter)?.map(decodeLimit),
      }
    );
  }

  heartbeat(node: SolverNode, leases: Lease[], terms: HeartbeatTerms = {}) {
    const { draining, waitingRunIds = [], signal } = terms;
    const request = { node, leases, draining, waitingRunIds };
    return this.connection.call(service.heartbeat, request, { signal, timeoutMs: 10_000 });
  }

  deliver(node: SolverNode, { outcome, ...delivery }: Delivery, signal?: AbortSignal) {
    const request = { ...delivery, node, outcome: outcome && encodeOutcome(outcome) };
    return this.connection.call(service.deliver, request, { signal, timeoutMs: 120_000 });
  }

  async leave(nodeId: string) {
    await this.connection.call(service.leave, { nodeId }, { timeoutMs: 2000 });
  }

  async instance(hash: string) {
    return decodeInstance((await this.connection.call(service.getInstance, { hash })).instance);
  }

  async program(hash: string) {
    return decodeProgram((await this.connection.call(service.getProgram, { hash })).program);
  }
}
