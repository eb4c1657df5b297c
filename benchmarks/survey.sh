#!/usr/bin/env bash
# The time of many structures beside that of a dense problem, for docs/performance.md. It takes about five minutes.
# common.sh lists further variables.
#
#   ORDER  default 1200
#   RANKS  default 2
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
use_python_tools

# The Python package, on the library that `make` has built.
rm -rf "$results/scajac"
cp -r "$root/python/scajac" "$results"
ln -s "$stage/lib/libscajac.so" "$results/scajac"
PYTHONPATH=$results PYTHONDONTWRITEBYTECODE=1 ORDER=${ORDER:-1200} \
  "${launcher[@]}" -n "${RANKS:-2}" python "$root/benchmarks/survey.py" "$results" "$DOCS" </dev/null
