#!/usr/bin/env bash
# Builds the libraries, the Fortran module and, if there is an MPI, the harness into $stage.
# Usage: build.sh [ARGUMENT FOR cargo build]...
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"
bash "$root/scripts/prerequisites.sh" build

# Cargo's archive holds all of Rust's runtime under global names. One object with only the
# reachable code and only the scajac_ names is smaller, and cannot clash with anything.
# make_object FILE C_SOURCE...: keeps what those sources declare.
make_object() {
  local roots
  mapfile -t roots < <(sed -n 's/^[A-Za-z].*\b\(scajac_[a-z_]*\)(.*/--require-defined=\1/p' "${@:2}")
  ld --relocatable --gc-sections --force-group-allocation --strip-debug "${roots[@]}" \
    "$CARGO_TARGET_DIR/release/libscajac.a" -o "$1"
  objcopy --wildcard --keep-global-symbol='scajac_*' --remove-section='.llvm*' "$1"
}

cd "$root"
forget_other_mpi
features=(--features compare)
has_mpi || features=(--no-default-features --features c-interface)
messages=$(cargo_messages build "${features[@]}" "$@")
generated=$(generated_folder <<<"$messages")

rm -rf "$stage" "$objects"
mkdir -p "$stage/include" "$objects"
cd "$objects"
make_object scajac.o "$generated/scajac.h"
if has_mpi; then
  for_preloading=("$root"/src/ffi/{elpa/entries,host/on_loading}.c)
  make_object for_preloading.o "$generated/scajac.h" "${for_preloading[@]}"
  cc "${c_flags[@]}" -g0 -fPIC -c "$generated/override.c" "${for_preloading[@]}"
  install -D "$CARGO_TARGET_DIR/release/scajac-compare" "$stage/bin/scajac-compare"
fi
# With this the tests link the same objects to other libraries.
cp "$(build_script <<<"$messages")" build-script
bash "$root/scripts/link.sh" "$stage" "$(<"$generated/link-flags")"
cp "$generated"/scajac.{h,f90} "$stage/include"
if has_mpi || has "$MPIFC"; then
  compile_fortran -c "$generated/scajac.f90" -o module.o
  cp scajac.mod "$stage/include"
fi
say "Built ScaJAC $version in $stage"
