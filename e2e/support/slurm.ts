// A real Slurm of one host, for tests. By hand: npx tsx e2e/support/slurm.ts [CPUS]
import { randomBytes } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const DAEMONS = ['munged', 'slurmctld', 'slurmd'];
const daemonPath = (name) => join('/usr/sbin', name);

/** Why Slurm cannot be started here, or undefined if it can. */
export async function whyNoSlurm() {
  const missing = DAEMONS.filter((name) => !existsSync(daemonPath(name)));
  if (missing.length > 0) return `${missing.join(', ')} not installed`;
  // Slurm listens either everywhere or on the address of the host's name.
  const addresses = await lookup(hostname(), { all: true, family: 4 }).catch(() => []);
  if (addresses.length === 0 || addresses.some(({ address }) => !address.startsWith('127.')))
    return `the name ${hostname()} is not on loopback, so Slurm would listen on the network`;
  return undefined;
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder, [controllerPort, nodePort], cpus) {
  const user = userInfo().username;
  return `
ClusterName=test
SlurmctldHost=${hostname().split('.')[0]}(${hostname()})
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=${user}
SlurmdUser=${user}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
KillWait=10
NodeName=node1 NodeAddr=${hostname()} CPUs=${cpus} RealMemory=${cpus * 8192}
PartitionName=main Nodes=node1 Default=YES MaxTime=1-0 State=UP
`;
}

/** `env` leads Slurm's commands to this cluster. `stop` cancels its jobs and removes it. */
export async function startSlurm({ cpus = 2 } = {}) {
  const obstacle = await whyNoSlurm();
  if (obstacle) throw new Error(obstacle);
  const folder = await mkdtemp(join(tmpdir(), 'shopbench-slurm-'));
  const env = { SLURM_CONF: join(folder, 'slurm.conf') };
  const ask = async (program, ...args) => (await execa(program, args, { env })).stdout;
  const daemons = [];

  function start(name, ...args) {
    const options = { env, reject: false, stdin: 'ignore', detached: true };
    daemons.push(execa(daemonPath(name), args, options));
  }
  async function until(isSo) {
    for (const deadline = Date.now() + 60_000; !(await isSo()); await setTimeout(100)) {
      const dead = daemons.find(({ exitCode }) => exitCode !== null);
      if (dead) throw new Error((await dead).message);
      if (Date.now() > deadline) throw new Error(`Slurm did not get to ${isSo}`);
    }
  }
  async function stopDaemons() {
    for (const daemon of daemons.splice(0).reverse()) {
      daemon.kill();
      await daemon;
    }
    await rm(folder, { recursive: true, force: true });
  }
  const untilIdle = () => until(async () => (await ask('squeue', '--noheader')) === '');
  async function stop() {
    try {
      await ask('scancel', '--partition=main');
      await untilIdle();
    } finally {
      await stopDaemons();
    }
  }

  try {
    // munged insists that everybody can reach its socket.
    await chmod(folder, 0o755);
    await mkdir(join(folder, 'state'));
    await mkdir(join(folder, 'spool'));
    await writeFile(join(folder, 'munge.key'), randomBytes(128), { mode: 0o600 });
    await writeFile(env.SLURM_CONF, configuration(folder, await freePorts(2), cpus));
    const files = { socket: 'socket', 'key-file': 'key', 'pid-file': 'pid', 'seed-file': 'seed' };
    const flags = Object.entries(files).map(([flag, end]) => `--${flag}=${folder}/munge.${end}`);
    start('munged', '--foreground', ...flags);
    await until(() => existsSync(join(folder, 'munge.socket')));
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'node1');
    await until(async () => (await ask('sinfo', '-h', '-o', '%T').catch(() => '')) === 'idle');
  } catch (error) {
    await stopDaemons();
    throw error;
  }
  return { env, ask, until, untilIdle, stop, pids: daemons.map(({ pid }) => pid) };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const slurm = await startSlurm({ cpus: Number(process.argv[2] ?? 2) });
  console.log(`export SLURM_CONF=${slurm.env.SLURM_CONF}`);
  console.error(`Slurm is up. Ctrl-C or "kill ${process.pid}" stops it.`);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await slurm.stop();
}
