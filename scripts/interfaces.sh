#!/usr/bin/env bash
# Refreshes the committed header and Fortran module.
source "$(dirname "$0")/common.sh"
bash "$root/scripts/prerequisites.sh" build

cd "$root"
forget_other_mpi
generated=$(cargo_messages check | generated_folder)
cp "$generated"/scajac.{h,f90} include
