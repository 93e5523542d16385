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
srun_mpi=${SRUN_MPI:-pmi2}    # pmi2 goes with MPICH, and pmix with Open MPI.
margin=${MARGIN_SECONDS:-300} # Time to stop and write the result. A short job leaves a fifth of its time.

model=${1:?usage: sbatch solve.slurm MODEL [options of plp]}
shift
own_checkpoint=plp-$SLURM_JOB_ID.checkpoint
checkpoint=$own_checkpoint
result=plp-$SLURM_JOB_ID.json
limit=

# This script needs to know three of plp's options, given as "--json FILE" or as "--json=FILE".
previous=
for word; do
    [[ $word != --*=* ]] || previous=${word%%=*} word=${word#*=}
    case $previous in
    --json) result=$word ;;
    --checkpoint) checkpoint=$word ;;
    --time-limit) limit=$word ;;
    esac
    previous=$word
done
if [[ $result == - || $result == /dev/* ]]; then
    echo "This job reads the status from the result, so --json must name a file." >&2
    exit 1
fi

# One task of a job array has the array's own number, which Slurm's commands take to mean all its tasks.
job=$SLURM_JOB_ID
[[ -z ${SLURM_ARRAY_TASK_ID-} ]] || job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID

# When the allocation ends, in seconds since 1970. A busy controller may not answer at first.
end_of_job() {
    local pause end
    for pause in 0 1 4; do
        sleep $pause
        end=$(SLURM_TIME_FORMAT=standard squeue --noheader --job "$job" --format %e) || continue
        [[ $end == [0-9]* ]] && date +%s --date "$end" && return
        break
    done
    echo "${SLURM_JOB_END_TIME:-0}"
}

left=$(($(end_of_job) - $(date +%s)))
if ((left > 0)); then
    usable=$((left - (margin < left / 5 ? margin : left / 5)))
    limit=$(awk -v own="$limit" -v usable=$usable 'BEGIN { print (own != "" && own + 0 < usable ? own : usable) }')
else
    echo "Slurm does not say when this job ends. If it is cut short, submit it with --resume $checkpoint." >&2
fi

options=(--checkpoint "$checkpoint" --json "$result")
[[ ! -f $checkpoint ]] || options+=(--resume "$checkpoint")
[[ -z $limit ]] || options+=(--time-limit "$limit")

progress() { [[ ! -f $checkpoint ]] || cksum <"$checkpoint"; }
before=$(progress)

# Of two equal options the later counts, so a requeued job resumes from its own checkpoint.
srun --mpi="$srun_mpi" --cpus-per-task="${SLURM_CPUS_PER_TASK:-1}" --kill-on-bad-exit \
    "$plp" "$model" "$@" "${options[@]}"

# Only a status that settles the model lets the checkpoint go.
status=$(grep -s -o -m 1 '"status": *"[a-z_]*"' "$result" | cut -d '"' -f 4) || true
case $status in
optimal | infeasible | unbounded) rm -f "$own_checkpoint" ;;
time_limit)
    if [[ $(progress) == "$before" ]]; then
        echo "No iteration ended in this allocation. Ask for more time or more nodes. $checkpoint is kept." >&2
        exit 1
    fi
    scontrol requeue "$job"
    ;;
iteration_limit | unknown) echo "The solve ended as $status, so $checkpoint is kept." >&2 ;;
*)
    echo "$result does not show that the solve finished, so $checkpoint is kept." >&2
    exit 1
    ;;
esac
