# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# MKL from PyPI, as a second ScaLAPACK and as a static one. It takes 2 GB, so this suite runs only when named.

mkl=$CARGO_TARGET_DIR/mkl

fetch_mkl() {
  [[ ! -f $mkl/is-complete ]] || return 0
  bash "$root/scripts/prerequisites.sh" mkl
  python3 -m venv --clear "$mkl"
  "$mkl/bin/pip" install --quiet --no-deps --no-cache-dir {mkl,mkl-static}==2026.2.0
  local file
  for file in "$mkl"/lib/*.so.*; do ln -s "$file" "${file%.*}"; done
  touch "$mkl/is-complete"
}

# One libscalapack.a, as netlib builds it. MKL's needs no Fortran runtime, so it gets a routine that does.
link_to_static_scalapack() {
  mkdir archive
  compile_fortran -c "$here/mocks/pxerbla.f90" -o archive/pxerbla.o
  printf '%s\n' "create archive/libscalapack.a" "addlib $mkl/lib/libmkl_"{scalapack,blacs_openmpi}_lp64.a \
    save end | ar -M
  nm -A --defined-only archive/libscalapack.a 2>/dev/null | awk -F: '/ pxerbla_$/ { print $2 }' |
    xargs ar d archive/libscalapack.a
  ar rs archive/libscalapack.a archive/pxerbla.o
  # MKL's core calls back into its BLACS.
  relink static SCALAPACK_LIBS="-L$PWD/archive -lscalapack" \
    LAPACK_LIBS="-Wl,--start-group $(echo "$mkl"/lib/libmkl_{intel_lp64,sequential,core}.a) -lscalapack -Wl,--end-group"
  grep -q 'static: libscalapack.a' static/messages
  grep -q 'LD_PRELOAD cannot' static/messages
}

no_library_has_its_own_blacs() {
  local library
  for library in "$prefix"/lib/libscajac{,_override}.{a,so}; do
    [[ $(nm "$library" | grep ' blacs_gridinfo_$') == *' U '* ]]
  done
}

# switch_by_package PACKAGE
switch_by_package() {
  local linking
  read -ra linking < <(flags "$prefix" "$1" --libs)
  switch_by "" "${linking[@]}"
}

suite_mkl() {
  if [[ $(uname -m) != x86_64 || $(mpi_flavour) != openmpi ]]; then
    skip "MKL, which is tested on x86-64 with Open MPI"
    return
  fi
  if [[ ! -f $mkl/is-complete ]] && (($(df --output=avail --block-size=G "$CARGO_TARGET_DIR" | tr -dc 0-9) < 5)); then
    skip "MKL, which needs 5 GB of disk while it is unpacked and linked"
    return
  fi
  check "MKL: fetching" fetch_mkl
  [[ -f $mkl/is-complete ]] || return 0
  check "MKL: linking" relink shared LAPACK_LIBS="-lmkl_intel_lp64 -lmkl_sequential -lmkl_core" \
    SCALAPACK_LIBS="-L$mkl/lib -lmkl_scalapack_lp64 -lmkl_blacs_openmpi_lp64"
  check "MKL: valid calls" with_stack shared run_c_test results 4
  check "MKL: sub-grids" with_stack shared run_with_mocks 5 subgrids
  check "MKL: errors under BLACS are fatal" with_stack shared run_with_mocks 4 "mpi_failures failing_mpi" none

  check "static ScaLAPACK: linking" link_to_static_scalapack
  check "static ScaLAPACK: no library has its own BLACS" with_stack static no_library_has_its_own_blacs
  check "static ScaLAPACK: pkg-config, shared" with_stack static consume_by_pkg_config shared scajac
  check "static ScaLAPACK: override, shared" with_stack static switch_by_package scajac-override
  check "static ScaLAPACK: override, static" with_stack static switch_by_package scajac-override-static
}

# Linking eight programs to static MKL is slow, so CI leaves this out.
suite_long_mkl() {
  suite_mkl
  [[ ! -d static ]] || check "static ScaLAPACK: CMake, static and shared" with_stack static consume_by_cmake
}
