#!/usr/bin/env bash
# The measurements of docs/performance.md, in about twenty minutes on two cores. common.sh lists
# further variables.
#
#   PROBLEMS  default: all that `describe` lists below; "" only draws the tables again
#   ORDERS    default "32 200 1000 2000 4000", ascending
#   RANKS     default 2
#   ROUNDS    default 3: how often the leading problems are measured at the largest order
#   FULL=1    every problem at every order
#   ELPA      the shared library of an ELPA with vector kernels; default: the system's
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
choose_python matplotlib

leading_problems="matrix lowest values basis basis-lowest graded"
other_problems="pair pair-lowest graded-pair kernel chain arrowhead saddle complex single full threads factor svd graded-svd massless singular bosons casida bethe-salpeter"
read -ra problems <<<"${PROBLEMS-$leading_problems $other_problems}"
read -ra orders <<<"${ORDERS:-32 200 1000 2000 4000}"
results+=/${RANKS:-2}
mkdir -p "$results"

# ScaJAC picks its kernels from the processor, so BLAS must be free to do the same.
launcher=(env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE "${launcher[@]}")

# describe PROBLEM ORDER: sets `options`, `ranks`, `peers`, and the `largest` order of a default run.
describe() {
  local tenth=$((($2 + 9) / 10)) for_pair=fast,elpa1,elpa2
  ranks=${RANKS:-2} peers=evd,evr,elpa1,elpa2 largest=2000
  case $1 in
    matrix) options=(--form matrix) ;;
    lowest) options=(--form matrix --lowest "$tenth") peers=evr,elpa1,elpa2 ;;
    values) options=(--form matrix --values-only) peers=evr,elpa1,elpa2 ;;
    pair) options=(--form pair) peers=$for_pair ;;
    pair-lowest) options=(--form pair --lowest "$tenth") peers=$for_pair ;;
    basis) options=(--generate basis) peers=$for_pair ;;
    basis-lowest) options=(--generate basis --lowest $((($2 + 4) / 5))) peers=$for_pair ;;
    graded) options=(--form matrix --generate graded) ;;
    graded-pair) options=(--form pair --generate graded) peers=expert,$for_pair ;;
    kernel | chain | arrowhead | saddle) options=(--generate "$1") ;;
    complex) options=(--form matrix --complex) ;;
    single) options=(--form matrix --precision single) peers=evd,evr ;;
    full) options=(--form matrix --set accuracy=full) ;;
    threads) options=(--form matrix --threads 2) ranks=1 ;;
    factor) options=(--form factor) ;;
    svd) options=(--form svd) peers=expert ;;
    graded-svd) options=(--form svd --generate graded) peers=expert,gejsv ranks=1 largest=1000 ;;
    massless) options=(--singular massless) peers=none ;;
    singular) options=(--singular dense) peers=none ;;
    bosons) options=(--form bosons) peers=fast ;;
    casida) options=(--blocks hermitian) peers=fast ;;
    bethe-salpeter) options=(--blocks symmetric --complex) peers=fast largest=1000 ;;
    *) fail "PROBLEMS holds the unknown name $1" ;;
  esac
}

# orders_of PROBLEM: all for a leading problem, and else the last that is not too large.
orders_of() {
  local order chosen=${orders[0]}
  if [[ -n ${FULL:-} || " $leading_problems " == *" $1 "* ]]; then
    echo "${orders[@]}"
    return
  fi
  describe "$1" 1
  for order in "${orders[@]}"; do
    ((order > largest)) || chosen=$order
  done
  echo "$chosen"
}

# measure PROBLEM ORDER [ROUND]
measure() {
  # No peer takes a singular B, so the table sets it against our own time on a definite pair.
  if [[ $1 == massless || $1 == singular ]] && [[ ! -f $results/pair-$2.csv ]]; then
    measure pair "$2"
  fi
  describe "$1" "$2"
  # ELPA needs a block on every rank, and short times need many runs.
  if (($2 < 256)); then options+=(--block 16 --repeat 50); else options+=(--repeat 3); fi
  local launcher=("${launcher[@]}")
  # Open MPI would bind the rank, with both its threads, to one core.
  [[ $1 != threads ]] ||
    launcher=(env OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_hwloc_default_binding_policy=none "${launcher[@]}")
  run_case "$1-$2${3:+@$3}" "$ranks" --order "$2" --sample 64 --against "$peers" ${ELPA:+--elpa "$ELPA"} "${options[@]}"
}

# A wrong name must not end a long run halfway.
for problem in "${problems[@]}"; do
  describe "$problem" 1
done
for problem in "${problems[@]}"; do
  for order in $(orders_of "$problem"); do
    measure "$problem" "$order"
  done
done
# These take too long to be repeated within a run.
for ((round = 2; round <= ${ROUNDS:-3}; round++)); do
  for problem in "${problems[@]}"; do
    [[ " $leading_problems " != *" $problem "* ]] || measure "$problem" "${orders[-1]}" "$round"
  done
done
report
