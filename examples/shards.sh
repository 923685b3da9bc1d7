#!/bin/bash
#SBATCH --array=1-8 --exclusive --mem=16G --requeue --open-mode=append
#
# Runs study.json on Slurm, in eight shards. Submit it with a second job that merges them:
#
#   array=$(sbatch --parsable shards.sh)
#   sbatch --dependency="afterany:$array" --wrap 'slpbench report shard-* --out merged'
#
# The nodes must share the folder, and have slpbench on their PATH. If they have no network, run
# "slpbench datasets fetch" first. A requeued job resumes. Tried only on one node, with Slurm 22.05.
slpbench run --experiment study.json --memory 14000 \
  --shard "$SLURM_ARRAY_TASK_ID/8" --out "shard-$SLURM_ARRAY_TASK_ID"
