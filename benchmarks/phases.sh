#!/usr/bin/env bash
# Times each distributed routine of our own beside ScaLAPACK's, for docs/architecture.md.
# common.sh lists further variables.
#
#   ORDER  default 3000
#   RANKS  default 2
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
choose_python csv

program=$(cargo bench --locked --features phase-benchmark --bench phases --no-run --message-format=json-render-diagnostics |
  sed -n 's|.*"executable":"\([^"]*/phases-[^"]*\)".*|\1|p')
# BLAS picks its own kernels, as it does for a user.
env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE "${launcher[@]}" -n "${RANKS:-2}" "$program" "${ORDER:-3000}" \
  </dev/null >"$results/phases.csv"
report
