import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { onTestFinished } from 'vitest';
import { BIN } from './cli';
import { killTree, processTree } from './processes';

const SSHD = '/usr/sbin/sshd';

export const hasSsh =
  existsSync(SSHD) && execaSync('ssh', ['-V'], { reject: false }).exitCode === 0;

/** A loopback port on which nothing listens. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/**
 * Workstations for one test: each is an sshd on a loopback port, with a home of its own. Keys and
 * settings are in a temporary folder. A host may set `program`, the shell script that is its
 * `shopbench` (null for none), `server` and `client` lines of config, and `isDown`.
 */
export async function startLab(hosts) {
  const folder = mkdtempSync(join(tmpdir(), 'shopbench-lab-'));
  const [key, knownHosts, config] = ['key', 'known_hosts', 'config'].map((f) => join(folder, f));
  const logins = [];
  const running = () => logins.filter(({ sshd }) => sshd.exitCode === null && !sshd.signalCode);
  onTestFinished(() => {
    killTree(...running().map(({ sshd }) => sshd.pid));
    rmSync(folder, { recursive: true, force: true });
  });
  // An sshd started by root insists on this empty folder.
  if (process.geteuid() === 0) mkdirSync('/run/sshd', { recursive: true });
  execaSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', key]);
  writeFileSync(knownHosts, `lab ${execaSync('ssh-keygen', ['-y', '-f', key]).stdout}\n`);

  async function listen(name, { program = `exec '${process.execPath}' '${BIN}' "$@"`, server }) {
    const home = join(folder, name);
    mkdirSync(home);
    // The PATH is this folder alone, so that a shopbench installed on this machine is not found.
    symlinkSync('/bin/rm', join(home, 'rm'));
    if (program) writeFileSync(join(home, 'shopbench'), `#!/bin/sh\n${program}\n`, { mode: 0o755 });
    const settings = [
      ...(server ?? []),
      `HostKey ${key}`,
      `AuthorizedKeysFile ${key}.pub`,
      'StrictModes no',
      'PermitUserRC no',
      'AcceptEnv SHOPBENCH_*',
      `SetEnv HOME=${home} PATH=${home} SHOPBENCH_WARM_UP=0`,
    ];
    writeFileSync(join(home, 'sshd_config'), settings.join('\n'));
    const listener = createServer({ noDelay: true }, (socket) => {
      const args = ['-i', '-e', '-f', join(home, 'sshd_config')];
      const sshd = spawn(SSHD, args, { stdio: ['pipe', 'pipe', 'ignore'] });
      for (const stream of [socket, sshd.stdin]) stream.on('error', () => undefined);
      socket.pipe(sshd.stdin);
      sshd.stdout.pipe(socket);
      logins.push({ socket, sshd });
    });
    await once(listener.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void listener.close());
    return listener.address().port;
  }

  const lines = [];
  for (const [name, host] of Object.entries(hosts)) {
    const port = host.isDown ? await closedPort() : await listen(name, host);
    lines.push(`Host ${name}`, `Port ${port}`, ...(host.client ?? []));
  }
  lines.push(
    'Host *',
    'HostName 127.0.0.1',
    'HostKeyAlias lab',
    `UserKnownHostsFile ${knownHosts}`,
    'GlobalKnownHostsFile /dev/null',
    `IdentityFile ${key}`,
    'IdentitiesOnly yes',
    'IdentityAgent none',
    'KexAlgorithms curve25519-sha256',
    'SendEnv SHOPBENCH_*',
  );
  writeFileSync(config, lines.join('\n'));
  return {
    flags: ['--ssh-config', config],
    /** All that runs on the hosts under a login, without the login's sshd. */
    processes: () => running().flatMap(({ sshd }) => processTree(sshd.pid).slice(1)),
    /** The present links carry nothing more, and neither end hears that the other has closed. */
    silence() {
      for (const { socket, sshd } of logins) {
        socket.unpipe().resume();
        sshd.stdout.unpipe().resume();
      }
    },
  };
}
