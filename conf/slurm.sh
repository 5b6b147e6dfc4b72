#!/usr/bin/env bash
# One task of a SLURM job array. Submit the array, and then a job that gathers it:
#   array=$(sbatch --parsable --array=1-20 conf/slurm.sh jobs/unshade scans/ out/)
#   sbatch --dependency=afterany:$array --mem=2G --wrap 'jobs/unshade report out/'
# The array must count from 1. SHARDS gives its first size when only some tasks are submitted again.
#SBATCH --job-name=unshade
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=2:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
exec "$1" correct "${@:2}" --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}"
