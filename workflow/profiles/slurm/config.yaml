# snakemake --profile workflow/profiles/slurm; needs snakemake-executor-plugin-slurm.
executor: slurm
jobs: 100

# One bad sample does not stop the others.
keep-going: true
rerun-incomplete: true
# A retry has twice the memory and time.
retries: 1
# Seconds to wait for a result to show on a shared file system.
latency-wait: 60

# If your cluster needs them:
# default-resources:
#   slurm_account: my-lab
#   slurm_partition: short
