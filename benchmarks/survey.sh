#!/usr/bin/env bash
# The time of many structures beside that of a dense problem, for docs/performance.md. It takes about five minutes.
# common.sh lists further variables.
#
#   ORDER  default 1200
#   RANKS  default 2
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
use_python_tools

install_python_package "$results"
PYTHONPATH=$results PYTHONDONTWRITEBYTECODE=1 ORDER=${ORDER:-1200} \
  "${launcher[@]}" -n "${RANKS:-2}" python "$root/benchmarks/survey.py" "$results" "$DOCS" </dev/null
