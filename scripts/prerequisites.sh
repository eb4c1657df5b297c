#!/usr/bin/env bash
# Installs what is missing on Debian and its relatives, and names it elsewhere.
# Usage: prerequisites.sh build|python|test|lint|mkl|applications|bench
source "$(dirname "$0")/common.sh"

flavour=$(mpi_flavour)
missing=()
descriptions=()

# need PACKAGE DESCRIPTION PROBE...
need() {
  "${@:3}" &>/dev/null || { missing+=("$1") && descriptions+=("$2"); }
}

has_mpi_header() { echo '#include <mpi.h>' | "$MPICC" "${mpi_c_flags[@]}" -E -x c -; }
has_fortran() { has gfortran || "$MPIFC" --version; }
has_package() { [[ $(dpkg-query -W -f '${Status}' "$1") == *' installed' ]]; }

has_libclang() {
  if [[ -n ${LIBCLANG_PATH:-} ]]; then
    true
  elif has dpkg-query; then
    has_package libclang-dev
  else
    [[ $(PATH=$PATH:/sbin ldconfig -p) == *libclang[.-]* ]]
  fi
}

need_mpi() {
  if [[ -n ${MPI_LIBS:-} ]]; then
    has_mpi_header &>/dev/null || fail "$MPICC finds no mpi.h with MPI_CFLAGS='${MPI_CFLAGS:-}'."
  else
    need "lib$flavour-dev" "MPI with its headers, and $MPICC on PATH; or set MPI=none" has_mpi_header
  fi
  [[ -n ${SCALAPACK_LIBS:-} ]] ||
    need "libscalapack-$flavour-dev" "ScaLAPACK for that MPI, or set SCALAPACK_LIBS" \
      has_library "scalapack-$flavour" scalapack
  need libclang-dev "libclang, or set LIBCLANG_PATH" has_libclang
}

need_for_mpi_tests() {
  need g++ "a C++ compiler" has c++
  need libmpfr-dev "MPFR 4.1 or later, with its headers" pkg-config --atleast-version=4.1 mpfr
  need valgrind Valgrind has valgrind
  required=${#missing[@]}
  need scalapack-mpi-test "ScaLAPACK's test programs (optional)" has_package scalapack-mpi-test
  need libblas3 "the reference BLAS (optional)" has_package libblas3
  [[ $flavour != openmpi ]] || need libelpa-dev "ELPA (optional)" pkg-config --exists elpa
  need liblapack3 "the reference LAPACK (optional)" has_package liblapack3
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Prints each MPI alternative and its present choice.
default_mpi() {
  update-alternatives --get-selections | awk '$1 ~ /^mpi/ { print $1, $3 }'
}

install_missing() {
  [[ ${INSTALL_PACKAGES:-yes} != no ]] && has apt-get && { ((EUID == 0)) || has sudo; } || return 1
  say "Installing with apt-get: ${missing[*]}"
  local before name choice
  before=$(default_mpi)
  # One unreachable source should not stop an installation that the others can serve.
  as_root apt-get update -qq || true
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null || return 1
  # A second MPI must not become the system's default.
  while read -r name choice; do
    [[ -z $name || $(default_mpi) == *"$name $choice"* ]] ||
      as_root update-alternatives --quiet --set "$name" "$choice"
  done <<<"$before"
}

has cargo || fail "Rust is missing: install it with rustup, then try again."
need gcc "a C compiler" has cc
[[ -n ${LAPACK_LIBS:-} ]] ||
  need libopenblas-dev "OpenBLAS, or set LAPACK_LIBS" has_library openblas flexiblas
need pkg-config pkg-config has pkg-config
if [[ $1 == test ]] || { has_mpi && [[ $1 != python ]]; }; then
  need gfortran "a Fortran compiler" has_fortran
fi
! has_mpi || need_mpi
required=${#missing[@]}
# A cluster may have only its batch system's launcher, and building needs none.
! has_mpi || [[ -n ${MPI_LIBS:-} ]] ||
  need "${flavour/openmpi/openmpi-bin}" "the MPI launcher ${MPIEXEC%% *}, or set MPIEXEC" has "${MPIEXEC%% *}"

case $1 in
  test)
    need cmake CMake has cmake
    need python3-venv "Python 3 with venv" python3 -c 'import ensurepip'
    required=${#missing[@]}
    ! has_mpi || need_for_mpi_tests
    ;;
  lint | mkl)
    [[ $1 == mkl ]] || need shellcheck ShellCheck has shellcheck
    need python3-venv "Python 3 with venv" python3 -c 'import ensurepip'
    required=${#missing[@]}
    ;;
  applications)
    need cp2k CP2K has cp2k.psmp
    need cp2k-data "CP2K's parameters" has_package cp2k-data
    need gpaw GPAW has gpaw
    need gpaw-data "GPAW's atomic setups" has_package gpaw-data
    required=${#missing[@]}
    ;;
  bench)
    [[ $flavour != openmpi || -n ${ELPA:-} ]] || need libelpa-dev "ELPA (optional)" has_library elpa
    need python3-venv "Python 3 with venv" python3 -c 'import ensurepip'
    ;;
esac

((${#missing[@]} > 0)) || exit 0
install_missing && exit 0
say "Please install (Debian's package names in brackets):"
for index in "${!missing[@]}"; do
  echo "    ${descriptions[index]} [${missing[index]}]" >&2
done
((required == 0))
