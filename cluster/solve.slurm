#!/usr/bin/env bash
# A Slurm job that solves one model, however many allocations that takes:
#
#     sbatch cluster/solve.slurm MODEL [options of plp]
#
# Shortly before its time runs out it writes the best point, requeues itself, and later resumes from the checkpoint.
# Slurm also requeues it after a node fails or the job is preempted. Size it with `plp analyse MODEL --ranks 2,8,32`.
#
#SBATCH --job-name=plp
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=2
#SBATCH --cpus-per-task=16
#SBATCH --mem=0
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

plp=${PLP:-artifacts/plp}
srun_mpi=${SRUN_MPI:-pmi2}   # pmi2 goes with MPICH, and pmix with Open MPI.
margin=${MARGIN_SECONDS:-300} # Time to stop and write the result.

model=${1:?usage: sbatch solve.slurm MODEL [options of plp]}
shift
checkpoint=plp-$SLURM_JOB_ID.checkpoint
result=plp-$SLURM_JOB_ID.json

options=(--checkpoint "$checkpoint" --json "$result")
[[ ! -f $checkpoint ]] || options+=(--resume "$checkpoint")
if end=$(date +%s --date "$(SLURM_TIME_FORMAT=standard squeue --noheader --job "$SLURM_JOB_ID" --format %e)"); then
    options+=(--time-limit $((end - $(date +%s) - margin)))
fi

progress() { [[ ! -f $checkpoint ]] || cksum <"$checkpoint"; }
before=$(progress)

srun --mpi="$srun_mpi" --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" --kill-on-bad-exit \
    "$plp" "$model" "${options[@]}" "$@"

if ! grep -q '"status": *"time_limit"' "$result"; then
    rm -f "$checkpoint"
elif [[ $(progress) != "$before" ]]; then
    scontrol requeue "$SLURM_JOB_ID"
else
    echo "No iteration ended in this allocation. Ask for more time or more nodes." >&2
    exit 1
fi
