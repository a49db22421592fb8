import { randomBytes } from 'node:crypto';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { clusterToken, plainText } from '@shopbench/command-line';
import { InputError } from '@shopbench/text';
import { execaNode } from 'execa';
import { PROGRAMS } from '../programs';

/** Short, so that runs held by a killed sweep are soon free again. */
const LEASE = '8s';

/** A service as a child process. It stops when its IPC channel closes, so it cannot outlive us. */
function startService(role: string, program: URL, args: string[], token: string) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !name.startsWith('SHOPBENCH_TLS'),
  );
  const child = execaNode(fileURLToPath(program), [...args, '--log-level', 'error'], {
    env: { ...Object.fromEntries(inherited), SHOPBENCH_TOKEN: token },
    extendEnv: false,
    nodeOptions: [],
    ipc: true,
    stdin: 'ignore',
    stdout: 'ignore',
    cleanup: false,
    reject: false,
  });
  echoErrors(child.stderr);
  const ended = child.then(({ exitCode, signal, stderr }) => {
    const said = /^shopbench: ([^]*)/m.exec(stderr)?.[1];
    if (said && exitCode === 2) return new InputError(said);
    const cause = signal ?? (stderr.slice(-2000) || `exit status ${exitCode}`);
    return new Error(said ?? `the ${role} ended (${cause}). Run the same command to go on.`);
  });
  async function stop(): Promise<void> {
    if (child.connected) child.disconnect?.();
    await ended;
  }
  return { child, ended, stop };
}

/** A service rides out a full disk or a lost database, so the user must hear why nothing moves. */
function echoErrors(log: Readable): void {
  const said = new Set<string>();
  createInterface({ input: log }).on('line', (line) => {
    if (!line.startsWith('{"level"') || !line.endsWith('}')) return;
    const { msg, err, reason } = JSON.parse(line);
    const text = plainText(`shopbench: ${msg}: ${err ?? reason}`);
    if (!said.has(text)) console.error(text);
    said.add(text);
  });
}

interface Service {
  /** Says why the command cannot go on. */
  ended: Promise<Error>;
  stop(): Promise<void>;
}

interface Addresses {
  address: string;
  dashboard: string;
}

export interface LocalNode {
  experiment: string;
  slots?: number;
  allow: string[];
}

/** The programs of a cluster, on loopback. A fresh token keeps the machine's other users out. */
export class LocalCluster {
  readonly token = clusterToken() ?? randomBytes(24).toString('hex');
  private readonly services: Service[] = [];
  private coordinator?: Promise<Addresses>;

  /** Only the first call starts one. */
  startCoordinator(): Promise<Addresses> {
    return (this.coordinator ??= this.spawnCoordinator());
  }

  /** A failure is reported by the next `startCoordinator`. */
  startCoordinatorEarly = (): void => void this.startCoordinator().catch(() => undefined);

  private async spawnCoordinator(): Promise<Addresses> {
    const args = ['coordinator', '--listen', '127.0.0.1:0', '--lease', LEASE];
    if (!clusterToken()) args.push('--open-http');
    const service = startService('coordinator', PROGRAMS.coordinator, args, this.token);
    this.services.push(service);
    try {
      return (await service.child.getOneMessage()) as Addresses;
    } catch {
      throw await service.ended;
    }
  }

  startNode(address: string, { experiment, slots, allow }: LocalNode): void {
    const args = ['node', `--coordinator=${address}`, `--experiment=${experiment}`];
    if (slots) args.push(`--slots=${slots}`);
    args.push(...allow.map((kind) => `--allow=${kind}`));
    this.services.push(startService('solver node', PROGRAMS.solverNode, args, this.token));
  }

  /** Nodes on other machines are watched and stopped with the rest. */
  add(service: Service): void {
    this.services.push(service);
  }

  /** Rejects when a service ends. */
  async failure(): Promise<never> {
    throw await Promise.race(this.services.map(({ ended }) => ended));
  }

  /** The node goes first, as it has runs to hand back. */
  async stop(): Promise<void> {
    for (const service of this.services.splice(0).reverse()) await service.stop();
  }
}
