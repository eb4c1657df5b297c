#!/usr/bin/env bash
# The measurements of docs/performance.md. common.sh lists further variables.
#
#   ORDERS       default "200 1000 2000 4000"; "" only draws the tables again
#   RANKS        default "2 1"
#   ARITHMETICS  default "real complex"
#   PROBLEMS     default "plain graded pair plain-svd graded-svd"; the last two have J = I
#   FULL=1       every combination of these, in place of a choice that takes about 20 minutes
source "$(dirname "$0")/common.sh"
choose_python matplotlib

# is_wanted PROBLEM ARITHMETIC RANKS ORDER
is_wanted() {
  [[ $1 != *-svd || $3 == 1 ]] || return 1
  [[ -z ${FULL:-} ]] || return 0
  case $1-$2-$3 in
    plain-real-* | plain-complex-2 | graded-real-2 | pair-real-2) ;;
    *-svd-* | pair-complex-1) (($4 <= 1000)) ;;
    *) (($4 <= 2000)) ;;
  esac
}

# elpa_solvers SERIES ORDER: both, except that a large order takes the winner of the one before.
elpa_solvers() {
  local earlier=$results/$1-$(($2 / 2)).csv winner=
  if [[ -z ${FULL:-} && -f $earlier ]] && (($2 > 1000)); then
    winner=$(awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i }
      $column["solver"] ~ /^elpa/ && $column["status"] == "solved" { print $column["seconds"], $column["solver"] }' \
      "$earlier" | LC_ALL=C sort -g | sed -n '1s/.* //p')
  fi
  echo "${winner:-elpa1,elpa2}"
}

# measure PROBLEM ARITHMETIC RANKS ORDER
measure() {
  local series=$1-$2-$3 options=(--order "$4" --repeat 5 --sample 64)
  [[ $1 != graded* ]] || options+=(--generate graded)
  [[ $2 != complex ]] || options+=(--complex)
  case $1 in
    plain | graded) options+=(--against "expert,evd,$(elpa_solvers "$series" "$4")") ;;
    pair) options+=(--form pair) ;;
    plain-svd | graded-svd) options+=(--definite --against gejsv) ;;
    *) fail "PROBLEMS holds the unknown name $1" ;;
  esac
  run_case "$series-$4" "$3" "${options[@]}"
}

for order in ${ORDERS-200 1000 2000 4000}; do
  for ranks in ${RANKS:-2 1}; do
    for arithmetic in ${ARITHMETICS:-real complex}; do
      for problem in ${PROBLEMS:-plain graded pair plain-svd graded-svd}; do
        if is_wanted "$problem" "$arithmetic" "$ranks" "$order"; then
          measure "$problem" "$arithmetic" "$ranks" "$order"
        fi
      done
    done
  done
done
report
