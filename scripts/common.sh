# Sourced by every script: the folders, the chosen MPI, and how to compile and launch with it.
set -euo pipefail
[[ $OSTYPE == linux* ]] || { echo "error: ScaJAC builds on Linux only." >&2 && exit 1; }

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$root/target/${MPI:-}}")
# The finished files, laid out as they are installed.
stage=$CARGO_TARGET_DIR/stage
version=$(sed -n '0,/^version = /s/^version = "\(.*\)"/\1/p' "$root/Cargo.toml")

# Debian names each MPI's programs with a suffix, such as mpicc.mpich.
suffix=${MPI:+.$MPI}
export CARGO_TARGET_DIR MPIFC=${MPIFC:-mpif90$suffix} MPIEXEC=${MPIEXEC:-mpiexec$suffix}
MPICC=${MPICC:-mpicc$suffix}
# Cargo rebuilds when this changes, so the default stays unset, as it is under plain `cargo`.
[[ $MPICC == mpicc ]] || export MPICC

c_flags=(-std=c11 -O2 -g -Wall -Wextra -Wpedantic -Werror)

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null; }

has_library() {
  local name
  for name; do
    [[ $(cc -print-file-name="lib$name.so") != /* ]] || return 0
  done
  return 1
}

# Prints openmpi or mpich, as in the names of Debian's packages.
mpi_flavour() {
  if [[ -n ${MPI:-} ]]; then
    echo "$MPI"
  elif has "$MPICC" && [[ $("$MPICC" -show) == *-lmpich* ]]; then
    echo mpich
  else
    echo openmpi
  fi
}

# Lets Open MPI run as root and with more ranks than cores, and gives each rank one BLAS thread.
prepare_to_launch() {
  export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
  export OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 MKL_NUM_THREADS=1
}

# Open MPI also starts much faster when it looks for no network.
prepare_to_launch_locally() {
  prepare_to_launch
  export OMPI_MCA_pml=ob1 OMPI_MCA_btl=^tcp,openib,ofi OMPI_MCA_oob_tcp_if_include=lo
  export OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_btl_vader_single_copy_mechanism=none
}

# The tests use more ranks than most machines have cores, which MPICH does not expect.
share_cores() {
  local library=$CARGO_TARGET_DIR/yield_when_idle.so
  [[ $(mpi_flavour) == mpich && ${LD_PRELOAD:-} != *"$library"* ]] || return 0
  cc "${c_flags[@]}" -shared -fPIC "$root/scripts/yield_when_idle.c" -o "$library" -ldl
  export LD_PRELOAD="$library ${LD_PRELOAD:-}"
}

# launch RANKS PROGRAM...: a run on this machine alone, with a time limit.
launch() {
  local launcher
  read -ra launcher <<<"$MPIEXEC"
  prepare_to_launch_locally
  timeout --foreground -k 5 "${SCAJAC_TEST_SECONDS:-300}" "${launcher[@]}" -n "$@" </dev/null
}

# compile_fortran ARGUMENT...: module files go to the current folder.
compile_fortran() {
  local strict=()
  [[ $("$MPIFC" --version) != *GNU* ]] || strict=(-std=f2018 -Wall -Wextra -Werror)
  "$MPIFC" -O2 "${strict[@]}" "$@"
}

# flags PREFIX PACKAGE OPTION...: asks pkg-config about the installation in PREFIX.
flags() {
  PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config "${@:2}"
}

# build_example PREFIX NAME [FLAG]...: leaves a Fortran example, linked statically, in the current folder.
build_example() {
  local linking
  # Without -r, read keeps the blanks in paths that pkg-config has escaped.
  read -a linking < <(flags "$1" scajac-static --cflags --libs)
  compile_fortran "$root/fortran-examples/"{process_grid,"$2"}.f90 -o "$2" "${@:3}" "${linking[@]}"
}

# generated_folder build|check ARGUMENT...: runs Cargo, and prints the folder that build.rs filled.
generated_folder() {
  cargo "$@" --release --locked --message-format=json-render-diagnostics |
    sed -n 's|.*"out_dir":"\(.*/scajac-[0-9a-f]*/out\)".*|\1|p'
}

# The mpi-sys crate does not notice by itself that it was built for another MPI.
forget_other_mpi() {
  local stamp=$CARGO_TARGET_DIR/mpi-in-use current
  current="$("$MPICC" -show) ${MPI_PKG_CONFIG:-}"
  if [[ -f $stamp && $(<"$stamp") != "$current" ]]; then
    say "The MPI has changed; rebuilding what depends on it"
    cargo clean --quiet --package mpi-sys
    cargo clean --quiet --package mpi-sys --release
  fi
  mkdir -p "$CARGO_TARGET_DIR"
  echo "$current" >"$stamp"
}
