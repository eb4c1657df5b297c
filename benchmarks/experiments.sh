#!/usr/bin/env bash
# The paper's experiments, for docs/methods.md: every method from a cold start on the paper's
# matrix, in our layout and in the paper's. common.sh lists further variables.
#
#   ORDER    default 1000
#   RANKS    default 2
#   METHODS  default: all eleven; "" only draws the table again
#   LAYOUTS  default "ours paper"
source "$(dirname "$0")/common.sh"
choose_python csv

order=${ORDER:-1000} ranks=${RANKS:-2}
results+=/$order-$ranks
mkdir -p "$results"
for layout in ${LAYOUTS:-ours paper}; do
  case $layout in
    ours) options=() ;;
    # Two block columns a rank, and every pivot block of a full block method diagonalized.
    paper) options=(--set "block=$(((order + 2 * ranks - 1) / (2 * ranks)))" --set inner_sweeps=30) ;;
    *) fail "LAYOUTS holds the unknown name $layout" ;;
  esac
  for method in ${METHODS-hb hbc hbsc hf hfc hfsc tb tbc tf tfc tfdc}; do
    run_case "$layout-$method" "$ranks" --generate paper --order "$order" --against none --repeat 3 \
      --set start=cold --set "method=$method" --set "ranks=$ranks" "${options[@]}"
  done
done
report
