# Sourced by every script: the folders, the chosen MPI, and how to compile and launch with it.
set -euo pipefail
[[ $OSTYPE == linux* ]] || { echo "error: ScaJAC builds on Linux only." >&2 && exit 1; }

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$root/target/${MPI:-}}")
# The finished files, laid out as they are installed.
stage=$CARGO_TARGET_DIR/stage
objects=$stage-objects
version=$(sed -n '0,/^version = /s/^version = "\(.*\)"/\1/p' "$root/Cargo.toml")

has_mpi() { [[ ${MPI:-} != none ]]; }
has_mpi || MPICC=${CC:-cc} MPIFC=${FC:-gfortran}

# Debian names each MPI's programs with a suffix, such as mpicc.mpich.
suffix=${MPI:+.$MPI}
export CARGO_TARGET_DIR MPIFC=${MPIFC:-mpif90$suffix} MPIEXEC=${MPIEXEC:-mpiexec$suffix}
MPICC=${MPICC:-mpicc$suffix}
# Cargo rebuilds when this changes, so the default stays unset, as it is under plain `cargo`.
[[ $MPICC == mpicc ]] || export MPICC

# The mpi-sys crate asks the wrapper or pkg-config, so flags given by hand reach it as a package.
[[ -z ${MPI_LIBS:-} ]] || export MPI_PKG_CONFIG=$CARGO_TARGET_DIR/given-mpi.pc
read -ra mpi_c_flags <<<"${MPI_CFLAGS:-}"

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

# Prints the paths of Netlib's BLAS and LAPACK, which Debian keeps beside the tuned ones. Fails if one is missing.
reference_blas() {
  local folder
  folder=/usr/lib/$(cc -print-multiarch)
  [[ -f $folder/blas/libblas.so.3 && -f $folder/lapack/liblapack.so.3 ]] &&
    echo "$folder/blas/libblas.so.3 $folder/lapack/liblapack.so.3"
}

# Prints MPI's flags, from where the mpi-sys crate takes them. Fails if nothing tells them.
mpi_flags() {
  if [[ -n ${MPI_LIBS:-} ]]; then
    echo "${MPI_CFLAGS:-} $MPI_LIBS"
  elif [[ -n ${MPI_PKG_CONFIG:-} ]]; then
    pkg-config --cflags --libs "$MPI_PKG_CONFIG"
  elif [[ -z ${CRAY_MPICH_DIR:-} ]] || ! pkg-config --cflags --libs "$CRAY_MPICH_DIR/lib/pkgconfig/mpich.pc"; then
    "$MPICC" -show
  fi 2>/dev/null
}

# Prints openmpi or mpich, as in the names of Debian's packages.
mpi_flavour() {
  if [[ -n ${MPI:-} ]]; then
    echo "$MPI"
  elif [[ $(mpi_flags) == *-lmpich* ]]; then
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
  # The tests choose the cores themselves.
  export OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_hwloc_default_binding_policy=none
  export OMPI_MCA_mpi_yield_when_idle=1 OMPI_MCA_btl_vader_single_copy_mechanism=none
}

# The tests use more ranks than most machines have cores, which MPICH does not expect.
share_cores() {
  local library=$CARGO_TARGET_DIR/yield_when_idle.so
  [[ $(mpi_flavour) == mpich && ${LD_PRELOAD:-} != *"$library"* ]] || return 0
  cc "${c_flags[@]}" -shared -fPIC "$root/scripts/yield_when_idle.c" -o "$library" -ldl
  export LD_PRELOAD="$library ${LD_PRELOAD:-}"
}

prepare_to_test() {
  bash "$root/scripts/prerequisites.sh" test
  bash "$root/scripts/build.sh"
  cd "$root"
  prepare_to_launch_locally
  share_cores
}

# launch RANKS PROGRAM...: a run on this machine alone, with a time limit.
launch() {
  local launcher
  read -ra launcher <<<"$MPIEXEC"
  prepare_to_launch_locally
  timeout --foreground -k 5 "${SCAJAC_TEST_SECONDS:-300}" "${launcher[@]}" -n "$@" </dev/null
}

# compile_c ARGUMENT...: for a program that includes mpi.h.
compile_c() { "$MPICC" "${c_flags[@]}" "${mpi_c_flags[@]}" "$@"; }

# compile_fortran ARGUMENT...: module files go to the current folder.
compile_fortran() {
  local strict=()
  [[ $("$MPIFC" --version) != *GNU* ]] || strict=(-std=f2018 -Wall -Wextra -Werror)
  "$MPIFC" -O2 "${strict[@]}" "$@"
}

# Makes the environment in which the Python code is checked and tested, and puts it first on PATH.
use_python_tools() {
  local folder=$CARGO_TARGET_DIR/python list=$root/python/requirements-dev.txt
  if ! cmp -s "$list" "$folder/installed"; then
    python3 -m venv --clear "$folder"
    "$folder/bin/pip" install --quiet --no-compile --disable-pip-version-check --requirement "$list"
    cp "$list" "$folder/installed"
  fi
  PATH=$folder/bin:$PATH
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

# run_one_process_examples PREFIX: builds and runs those that need no MPI, in the current folder.
run_one_process_examples() {
  local linking
  # Without -r, read keeps the blanks in paths that pkg-config has escaped.
  read -a linking < <(flags "$1" scajac-static --cflags --libs)
  compile_fortran "$root/fortran-examples/one_process.f90" -o one_process_fortran "${linking[@]}"
  read -a linking < <(flags "$1" scajac --cflags --libs)
  cc "${c_flags[@]}" "$root/c-examples/one_process.c" -o one_process_c "${linking[@]}" -lm
  timeout 60 ./one_process_fortran
  timeout 60 ./one_process_c
}

# cargo_messages build|check ARGUMENT...: runs Cargo, and prints what it has made as JSON.
cargo_messages() { cargo "$@" --release --locked --message-format=json-render-diagnostics; }

# These two read Cargo's messages. They print the program made from build.rs, and the folder that it filled.
build_script() { sed -n 's|.*"\([^"]*/scajac-[0-9a-f]*/build-script-build\)".*|\1|p'; }
generated_folder() { sed -n 's|.*"out_dir":"\(.*/scajac-[0-9a-f]*/out\)".*|\1|p'; }

# Makes sure that the mpi-sys crate will find MPI.
describe_mpi() {
  mpi_flags >/dev/null ||
    fail "${MPI_PKG_CONFIG:-$MPICC -show} does not tell MPI's flags." \
      "Give them in MPI_CFLAGS and MPI_LIBS; see docs/linking.md."
  mkdir -p "$CARGO_TARGET_DIR"
  [[ -z ${MPI_LIBS:-} ]] ||
    printf '%s\n' "Name: MPI" "Description: The flags given to make" "Version: 0" \
      "Cflags: ${MPI_CFLAGS:-}" "Libs: $MPI_LIBS" >"$MPI_PKG_CONFIG"
}

# The mpi-sys crate does not notice by itself that it was built for another MPI.
forget_other_mpi() {
  local stamp=$CARGO_TARGET_DIR/mpi-in-use current
  has_mpi || return 0
  describe_mpi
  current="$(mpi_flags) ${MPI_PKG_CONFIG:-}"
  if [[ -f $stamp && $(<"$stamp") != "$current" ]]; then
    say "The MPI has changed; rebuilding what depends on it"
    cargo clean --quiet --package mpi-sys
    cargo clean --quiet --package mpi-sys --release
  fi
  echo "$current" >"$stamp"
}
