#!/bin/sh
# Sixteen workers. See docs/server/workers.md.
#
#     sbatch --export=ALL,PALPATE=/path/to/palpate,BROKER=tcp://login1:61616 workers.sbatch
#SBATCH --job-name=palpate-workers
#SBATCH --array=1-16
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=04:00:00
export PALPATE_JAVA_OPTIONS="-XX:ActiveProcessorCount=${SLURM_CPUS_PER_TASK:-2} -Xmx2g"
exec "$PALPATE" worker --broker "$BROKER" --broker-password-file "$HOME/.palpate-broker"
