import { existsSync, readFileSync, statSync } from 'node:fs';
import { userInfo } from 'node:os';
import { globSync } from 'tinyglobby';
import { describe, expect, test } from 'vitest';
import { BIN, scratchFolder, shopbench } from './support/cli';
import { countByStatus, eventually, expectEachStoredOnce, onServer } from './support/database';
import { gatedAlgorithm, writeExperiment } from './support/experiments';
import { processTree, stillAlive } from './support/processes';
import { startService } from './support/services';
import { hasSsh, startLab } from './support/sshd';

if (!hasSsh) console.warn('Skipping the tests of --on ssh: install openssh-server and -client.');

const TOKEN = 'token-of-the-lab';
const SHOPBENCH = `'${process.execPath}' '${BIN}'`;

async function prepare(hosts, settings) {
  const [lab, { sql, options }, cwd] = [await startLab(hosts), await onServer(), scratchFolder()];
  writeExperiment(cwd, settings);
  const env = { ...options.env, SHOPBENCH_TOKEN: TOKEN };
  const run = (on, ...flags) =>
    startService(['run', '--format', 'html', '--on', `ssh:${on}`, ...lab.flags, ...flags], {
      cwd,
      env,
      detached: true,
    });
  return { lab, sql, run };
}

const readProc = (pids, file) => pids.map((pid) => readFileSync(`/proc/${pid}/${file}`)).join('\n');

describe.skipIf(!hasSsh)('run --on ssh:', () => {
  test('each host that cannot work gets one message, and with none left the runs wait', async () => {
    const hosts = {
      bare: { program: null },
      older: { program: `[ "$1" = --version ] && echo 0.1.0` },
      newer: { program: 'echo shopbench-node version 99.0.0; read -r orders; [ -z "$orders" ]' },
      password: { server: ['PubkeyAuthentication no'] },
      stranger: { client: ['HostKeyAlias another'] },
      closed: { server: ['DisableForwarding yes'] },
      down: { isDown: true },
    };
    const { sql, run } = await prepare({ ...hosts, sound: {} }, {});
    const { exitCode, stderr } = await run(Object.keys(hosts).join()).child;
    const messages = stderr.split('\n').filter((line) => line.includes(' is left out: '));
    expect(messages.sort()).toEqual(
      [
        /^bare .*not found.*non-interactive shell.*PATH.*--ssh-command/,
        /^closed .*made no tunnel/,
        /^down .*Connection refused/,
        /^newer .*has shopbench 99\.0\.0/,
        /^older .*has shopbench 0\.1\.0/,
        /^password .*cannot type a password/,
        /^stranger .*host key is unknown/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining('shopbench: no host is left')]);
    expect(await countByStatus(sql)).toEqual({ pending: 1 });

    expect((await run('sound=1').child).exitCode).toBe(0);
    await expectEachStoredOnce(sql, 1);
  });

  test("hosts and this machine share a user's algorithm, in private, until Ctrl-C", async () => {
    const gated = gatedAlgorithm();
    const hosts = {
      gate: {},
      chatty: {
        program: `echo Welcome; echo 'shopbench: hi' >&2; printf 'No mail.'; exec ${SHOPBENCH} "$@"`,
        client: ['ProxyJump gate', 'RequestTTY force'],
      },
      down: { isDown: true },
    };
    const { lab, sql, run } = await prepare(hosts, { ...gated.settings, seeds: 4 });
    const chatty = `${userInfo().username}@chatty`;
    const { child, stderr } = run(`${chatty}=2,local,down`, '--slots', '1');
    await eventually(gated.started).toBe(3);
    expect(stderr()).toContain(`${chatty} joined with 2 slots.`);
    expect(stderr()).toMatch(/0\/4 runs, .*chatty: .*, local: 1 slot/);
    expect(stderr()).not.toContain('Welcome');
    expect(await sql`select 1 from run_results where node = 'chatty'`).toHaveLength(2);

    const [near, far] = [processTree(child.pid), lab.processes()];
    expect(readProc([...near, ...far], 'cmdline') + readProc(far, 'environ')).not.toContain(TOKEN);
    const [tunnel] = /\/tmp\/shopbench-[\da-f]{24}/.exec(readProc(near, 'cmdline'));
    const [folder] = globSync(`${tunnel}-*`, { onlyDirectories: true, absolute: true });
    expect(statSync(folder).mode & 0o777).toBe(0o700);

    // A terminal signals the whole process group.
    process.kill(-child.pid, 'SIGINT');
    expect((await child).exitCode).toBe(130);
    expect(await countByStatus(sql)).toEqual({ pending: 4 });
    await eventually(() => stillAlive([...near, ...far])).toEqual([]);
    expect([tunnel, folder].filter(existsSync)).toEqual([]);
  });

  test('no node outlives a silent link, which is made again', async () => {
    const gated = gatedAlgorithm();
    const { lab, run } = await prepare(
      { desk: { program: null } },
      { ...gated.settings, seeds: 2 },
    );
    const first = run('desk=1', '--ssh-command', SHOPBENCH, '--ssh-timeout', '2s');
    await eventually(gated.started).toBe(1);
    const cutOff = lab.processes();
    lab.silence();
    await eventually(first.stderr).toMatch(/desk is lost: the link broke[^]*desk is back/);
    await eventually(() => stillAlive(cutOff)).toEqual([]);
    await eventually(gated.started).toBe(2);
  });

  test('no node outlives a command that is killed', async () => {
    const gated = gatedAlgorithm();
    const { lab, run } = await prepare({ desk: {} }, gated.settings);
    // With this timeout, only the end of its input can stop the node.
    const { child, kill } = run('desk=1', '--ssh-timeout', '1h');
    await eventually(gated.started).toBe(1);
    const processes = [...processTree(child.pid), ...lab.processes()];
    await kill();
    await eventually(() => stillAlive(processes)).toEqual([]);
  });
});

test.each([
  [['--on', 'ssh:local', '--coordinator', '127.0.0.1:1'], 'cannot be used with'],
  [['--ssh-timeout', '5s'], '--ssh-timeout needs --on ssh'],
])('run %j is refused', async (flags, message) => {
  const { exitCode, stderr } = await shopbench(scratchFolder(), ['run', ...flags]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});
