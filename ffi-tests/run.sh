#!/usr/bin/env bash
# Installs what `make` has built into a scratch folder, and tests it as its users would use it.
# The suites run side by side, each on a core of its own.
# Usage: run.sh [SUITE]...
source "$(dirname "$0")/../scripts/common.sh"

here=$root/ffi-tests
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset SCAJAC_{ACCURACY,BOUNDS,METHOD,START,BLOCK,RANKS,MAX_SWEEPS,INNER_SWEEPS,STAGES,MEMORY_CHECK,THREADS,VERBOSE}
share_cores
prefix=$scratch/prefix

# check NAME COMMAND...: shows the command's output only if it fails.
check() {
  local started=$SECONDS status
  # Within a condition Bash would ignore failures in the middle of a function.
  set +e
  (set -e && "${@:2}") &>"$scratch/log"
  status=$?
  set -e
  if ((status == 0)); then
    echo "ok    $1 ($((SECONDS - started)) s)"
  else
    echo "FAIL  $1"$'\n'"$(tail -n 60 "$scratch/log" | sed 's/^/      /')"
  fi
}

skip() { echo "skip  $1"; }

# run_lane CORE SUITE...: runs those of the suites that no other lane has claimed.
run_lane() {
  local claims=$scratch/claims scratch=$scratch/lane-$1 suite
  mkdir -p "$claims" "$scratch/tmp"
  # Launchers that start together must not share a folder.
  export TMPDIR=$scratch/tmp
  (($# == 2)) || taskset --cpu-list --pid "$1" "$BASHPID" >/dev/null
  for suite in "${@:2}"; do
    cd "$scratch"
    if mkdir "$claims/$suite" 2>/dev/null; then
      "suite_$suite"
      touch "$claims/$suite/finished"
    fi
  done
}

allowed_cores() {
  local span
  for span in $(sed -n 's/^Cpus_allowed_list://p' /proc/self/status | tr , ' '); do seq "${span%-*}" "${span#*-}"; done
}

for suite in "$here"/suites/*.sh; do source "$suite"; done

# Installed through DESTDIR and then moved into place, as a package would be.
DESTDIR=$scratch/package PREFIX=$prefix bash "$root/scripts/install.sh" 2>/dev/null
mv "$scratch/package$prefix" "$prefix"

# The longest come first.
(($# > 0)) || has_mpi || set -- python one_process
(($# > 0)) || set -- ${MORE_SUITES:-} python release abi testers installation mpi elpa examples override hosts \
  fortran_calls subgrids wrappers one_process
# A compiler can use all cores, and ranks that yield theirs would crawl beside it.
[[ " $* " != *" python "* ]] || check "Python: pip builds the wheels" build_wheels | tee outcomes
for core in $(allowed_cores | sed -n "1,$#p"); do
  run_lane "$core" "$@" &
done | tee -a outcomes
for suite; do
  [[ -f claims/$suite/finished ]] || echo "FAIL  the suite $suite broke off" | tee -a outcomes
done
count() { grep -c "^$1 " outcomes || true; }
echo "ffi-tests: $(count ok) passed, $(count FAIL) failed, $(count skip) skipped"
(($(count FAIL) == 0))
