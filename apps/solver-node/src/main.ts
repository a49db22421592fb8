import {
  addConnectionFlags,
  connectionSettings,
  createLog,
  defaultSlots,
  duration,
  isSwitchedOn,
  logLevelOption,
  onStopRequest,
  runCommandLine,
  wholeNumber,
  type ConnectionFlags,
} from '@shopbench/command-line';
import { InputError } from '@shopbench/text';
import { Connection, RemoteDispatch, type ConnectionSettings } from '@shopbench/protocol';
import { DEFAULT_ALLOWANCE, DEFAULT_FILE_CACHE_MB, Pinning } from '@shopbench/solver-process';
import { Command, Option } from 'commander';
import { describeNode, type NodeFlags } from './describe-node';
import { untilUnansweredFor } from './give-up';
import { NodeAgent } from './node-agent';
import { SolverPool } from './solver-pool';
import { takeOrders, type Release } from './tether';
import { WallTime } from './wall-time';

interface Flags extends NodeFlags, ConnectionFlags {
  memory: number;
  pin: boolean;
  warmUp: number;
  exitWhenIdle?: number;
  giveUpAfter?: number;
  wallTime?: number;
  tethered?: boolean;
  logLevel: string;
  fileCache?: string;
  fileCacheSize: number;
}

/** A call that hangs on a silent link must not keep a node that nobody is left to kill. */
const LAST_MOMENT_MS = 8000;

const program = new Command('shopbench').exitOverride();
const command = program
  .command('node')
  .description(
    'Solve runs for a coordinator. SIGTERM finishes the runs in hand; Ctrl-C hands them back.',
  )
  .option(
    '--slots <n>',
    'threads at a time; most runs have one',
    wholeNumber(1, 4096),
    defaultSlots(),
  )
  .option('--name <name>', "the node's name in results (default: the host's)")
  .option('--experiment <name>', 'work for this experiment only')
  .addOption(
    new Option('--allow <kind...>', "run users' code of these kinds").choices([
      'module',
      'command',
    ]),
  )
  .option(
    '--memory <mb>',
    'the memory limit for each slot of a run',
    wholeNumber(64),
    DEFAULT_ALLOWANCE.memoryLimitMb,
  )
  .option('--no-pin', 'keep no run on cores of its own (env: SHOPBENCH_NO_PIN)')
  .option('--exit-when-idle <duration>', 'exit after this long without a run', duration)
  .option('--give-up-after <duration>', 'fail after this long without a coordinator', duration)
  .option(
    '--wall-time <duration>',
    'exit within this time, taking only timed runs that fit',
    duration,
  )
  .addOption(
    new Option('--warm-up <duration>', 'the most CPU time to spend warming an algorithm up')
      .argParser(duration)
      .default(DEFAULT_ALLOWANCE.warmUpMs, `${DEFAULT_ALLOWANCE.warmUpMs}ms`)
      .env('SHOPBENCH_WARM_UP'),
  )
  .addOption(
    new Option(
      '--file-cache <folder>',
      'where to keep large files (default: $TMPDIR, or /var/tmp)',
    ).env('SHOPBENCH_FILE_CACHE'),
  )
  .addOption(
    new Option('--file-cache-size <mb>', 'how much of them to keep')
      .argParser(wholeNumber(0))
      .default(DEFAULT_FILE_CACHE_MB)
      .env('SHOPBENCH_FILE_CACHE_SIZE'),
  )
  .addOption(logLevelOption())
  .addOption(new Option('--tethered', 'take orders from `run --on ssh:` on stdin').hideHelp())
  .action(startNode);
addConnectionFlags(command);

async function startNode(flags: Flags): Promise<void> {
  if (flags.tethered) {
    const orders = await takeOrders(flags.slots);
    return runNode({ ...flags, ...orders.flags }, orders.settings, orders.released);
  }
  if (flags.giveUpAfter === 0) throw new InputError('--give-up-after must be more than 0');
  if (!flags.coordinator) throw new InputError('a node needs --coordinator HOST:PORT');
  return runNode(flags, {
    ...connectionSettings(flags.coordinator, flags),
    runsCode: flags.allow !== undefined,
  });
}

async function runNode(flags: Flags, settings: ConnectionSettings, released?: Promise<Release>) {
  const connection = new Connection(settings);
  const log = await createLog('node', flags.logLevel);
  const node = describeNode(flags);
  const allowance = { memoryLimitMb: flags.memory, warmUpMs: flags.warmUp };
  const pinning =
    flags.pin && !isSwitchedOn('SHOPBENCH_NO_PIN')
      ? new Pinning({
          slots: node.slots,
          quota: defaultSlots(Infinity),
          onUnpinned: (reason) => log.warn({ reason }, 'runs are not pinned to cores'),
        })
      : undefined;
  const solvers = new SolverPool(node.slots, allowance, pinning);
  const wallTime = flags.wallTime === undefined ? undefined : new WallTime(flags.wallTime);
  const agent = new NodeAgent({
    node,
    log,
    solvers,
    dispatch: new RemoteDispatch(connection),
    fileCache: { folder: flags.fileCache, limitMb: flags.fileCacheSize },
    maxBudgetMs: () => wallTime?.maxBudgetMs(),
  });

  const stop = (reason: string) => {
    log.info({ reason }, 'stopping');
    agent.stop();
  };
  let isFirst = true;
  onStopRequest((reason) => {
    if (isFirst && reason === 'SIGTERM') {
      log.info({ reason }, 'draining');
      agent.drain();
    } else if (reason === 'SIGINT' && agent.isStopped) process.exit(130);
    else stop(reason);
    isFirst = false;
  });
  void wallTime?.untilOver().then(() => stop('wall time'));
  if (flags.exitWhenIdle !== undefined) {
    void agent.untilIdleFor(flags.exitWhenIdle).then(() => stop('idle'));
  }
  const leave = (reason: string, canHandBack: boolean) => {
    stop(reason);
    setTimeout(() => process.exit(), canHandBack ? LAST_MOMENT_MS : 0);
  };
  void released?.then(({ canHandBack }) => leave('released', canHandBack));
  const { giveUpAfter } = flags;
  if (giveUpAfter !== undefined) {
    void untilUnansweredFor(giveUpAfter, () => agent.ping()).then(() => {
      if (agent.isStopped) return;
      const reason = `no answer from ${settings.address} for ${giveUpAfter / 1000} s`;
      log.error({ reason, unstoredRuns: agent.heldRuns }, 'giving up on the coordinator');
      process.exitCode = 1;
      // A tethered node's successor is about to start on this host.
      leave('no coordinator', !flags.tethered);
    });
  }

  log.info({ nodeId: node.id, slots: node.slots, speedScore: node.speedScore }, 'starting');
  await agent.run();
}

await runCommandLine(program);
process.exit();
