import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { scratchFolder } from './cli';

// `queue` has the lines that squeue prints. A file PROGRAM.before or .after is run by that program.
const PROGRAMS = {
  sbatch: `
    id=$(($(cat last 2>/dev/null || echo 0) + 1)); echo $id >last
    cat >$id.sh; env >$id.env; printf '%s\\n' "$@" >$id.args
    name=$(sed -n 's/^--job-name=//p' $id.args); range=$(sed -n 's/^--array=//p' $id.args)
    for shard in $(seq \${range%-*} \${range#*-}); do echo "$name|$id|$shard|PENDING|Priority"; done >>queue
    echo $id`,
  squeue: 'cat queue',
  scancel: `
    for job; do
      sed "s/|\${job%_*}|\${job#*_}|.*/|\${job%_*}|\${job#*_}|CANCELLED|None/" queue >next; mv next queue
    done`,
};

/** Slurm's three commands as scripts, for faults that a real one does not have on demand. No job starts by itself. */
export function standInSlurm() {
  const folder = scratchFolder();
  const file = (name) => join(folder, name);
  const read = (name) => readFileSync(file(name), 'utf8');
  writeFileSync(file('queue'), '');
  for (const [name, body] of Object.entries(PROGRAMS)) {
    const hook = (when) => `if [ -e ${name}.${when} ]; then . ./${name}.${when}; fi`;
    const script = ['#!/bin/sh', 'cd "${0%/*}"', hook('before'), body, hook('after')];
    writeFileSync(file(name), script.join('\n'), { mode: 0o755 });
  }
  const flag = (id, name) => new RegExp(`^--${name}=(.*)`, 'm').exec(read(`${id}.args`))[1];
  const lines = () => read('queue').split('\n').filter(Boolean);
  const jobs = () => lines().map((line) => line.split('|'));

  function setState(id, shard, state) {
    const changed = jobs().map((job) =>
      job[1] === `${id}` && job[2] === `${shard}` ? [...job.slice(0, 3), state, 'None'] : job,
    );
    writeFileSync(file('queue'), changed.map((job) => `${job.join('|')}\n`).join(''));
  }

  return {
    env: { PATH: `${folder}:${process.env.PATH}` },
    read,
    flag,
    setState,
    submissions: () => (existsSync(file('last')) ? Number(read('last')) : 0),
    queued: () => jobs().flatMap(([, id, i, state]) => (state === 'PENDING' ? `${id}_${i}` : [])),
    forgetJobs: () => writeFileSync(file('queue'), ''),
    hook: (name, script) => (script ? writeFileSync(file(name), script) : rmSync(file(name))),
    log: (id, shard, text) => writeFileSync(join(flag(id, 'chdir'), `${id}_${shard}.log`), text),
    /** Runs a job's script with nothing but Slurm's own variables. */
    async work(id, shard, env = {}) {
      const variables = { SLURM_ARRAY_JOB_ID: `${id}`, SLURM_ARRAY_TASK_ID: `${shard}`, ...env };
      const result = await execa('/bin/sh', [file(`${id}.sh`)], {
        env: { PATH: `${folder}:/usr/bin:/bin`, SHOPBENCH_WARM_UP: '0', ...variables },
        extendEnv: false,
        reject: false,
      });
      setState(id, shard, 'COMPLETED');
      return result;
    },
  };
}
