#!/usr/bin/env bash
# Solver nodes as a job array. Slurm passes your environment on:
#   SHOPBENCH_COORDINATOR=head:7400 SHOPBENCH_TOKEN=... sbatch infra/slurm/nodes.sbatch [NODE FLAGS]
#SBATCH --job-name=shopbench
#SBATCH --array=1-20
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=1G
#SBATCH --time=04:00:00
#SBATCH --output=shopbench-%A-%a.log
set -euo pipefail

: "${SHOPBENCH_COORDINATOR:?set it to HOST:PORT of the coordinator}"

shopbench=${SHOPBENCH_BIN:-shopbench}
if ! command -v "$shopbench" >/dev/null; then
  echo "$shopbench is not on this job's PATH. Add its folder, or set SHOPBENCH_BIN." >&2
  exit 2
fi

# Slurm says when the job ends from version 23.02 on. An older one has to be asked.
job=${SLURM_ARRAY_JOB_ID:+${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}}
end=${SLURM_JOB_END_TIME:-$(SLURM_TIME_FORMAT=%s squeue -h -o %e -j "${job:-${SLURM_JOB_ID:-}}" || true)}
wall_time=()
if [[ $end =~ ^[0-9]+$ ]]; then
  wall_time=(--wall-time "$((end - $(date +%s)))s")
else
  echo "The job's end is unknown, so this node may take runs that it cannot finish." >&2
fi

"$shopbench" node \
  --name "$(hostname)-${SLURM_ARRAY_TASK_ID:-0}" \
  --slots "${SLURM_CPUS_PER_TASK:-1}" \
  --memory 768 \
  ${wall_time[@]+"${wall_time[@]}"} \
  --exit-when-idle "${SHOPBENCH_IDLE:-5m}" \
  --give-up-after "${SHOPBENCH_GIVE_UP:-10m}" \
  "$@" &
node=$!

# Slurm sends SIGTERM to every process of a job and kills it soon after, too soon to finish a
# run. A second SIGTERM has the node hand its runs back. The pause keeps the two from merging.
trap 'sleep 1; kill -TERM "$node" 2>/dev/null || true' TERM
while kill -0 "$node" 2>/dev/null; do wait "$node" || true; done
wait "$node"
