#!/bin/sh
# Solves one model on every core of four nodes:  sbatch solve.sbatch MODEL [FLAG...]
# Submit the same command again to continue a job that ran out of time.
#SBATCH --job-name=dscip
#SBATCH --nodes=4
#SBATCH --exclusive
#SBATCH --time=04:00:00
# Go on when a node other than the first one fails.
#SBATCH --no-kill
# Two minutes before the end, signal dscip alone, so that its agents can still report their work for the checkpoint.
#SBATCH --signal=B:TERM@120
set -eu

model=${1:?usage: sbatch solve.sbatch MODEL [FLAG...]}
shift
name=$(basename "$model")
if [ -e "$name.ckpt" ]; then set -- --resume "$name.ckpt" "$@"; fi

# With exec, the signal reaches dscip instead of this shell.
exec dscip solve "$model" --slurm --checkpoint "$name.ckpt" --solution "$name.sol" "$@"
