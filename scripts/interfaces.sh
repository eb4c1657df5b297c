#!/usr/bin/env bash
# Refreshes the committed header and Fortran module.
source "$(dirname "$0")/common.sh"
bash "$root/scripts/prerequisites.sh" build

cd "$root"
generated=$(generated_folder check)
cp "$generated"/scajac.{h,f90} include
