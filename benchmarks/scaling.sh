#!/usr/bin/env bash
# Checks the model of a sweep against counted messages, bytes and pivot blocks, and projects it to
# large machines, for docs/performance.md. Nothing is timed, so ranks may outnumber cores.
# common.sh lists further variables, and scaling.py the machine constants.
#
#   ORDER  default 1024
#   RANKS  default "2 4 8 16"; "" only draws the tables again
source "$(dirname "$0")/common.sh"
choose_python csv

order=${ORDER:-1024}
results+=/$order
mkdir -p "$results"
export OMPI_MCA_mpi_yield_when_idle=1
for ranks in ${RANKS-2 4 8 16}; do
  run_case "$ranks" "$ranks" --generate paper --order "$order" --against none --sample 16 \
    --set start=cold --set method=hfsc --set "ranks=$ranks"
done
report
