# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# Other MPI wrappers and other ScaLAPACKs than those of the build. The objects are only linked again.

# link_flags [VARIABLE=VALUE]...: prints the flags that build.rs chooses in that environment.
link_flags() {
  local output
  output=$(mktemp -d -p "$scratch")
  (cd "$root" && OUT_DIR=$output env "$@" "$objects/build-script" >/dev/null) && cat "$output/link-flags"
}

# with_stack NAME COMMAND...: runs a command on the installation that `relink NAME` has made.
with_stack() {
  local prefix=$scratch/$1/prefix
  cd "$scratch/$1" || return
  "${@:2}"
}

# relink NAME [VARIABLE=VALUE]...
relink() {
  local dependencies
  dependencies=$(link_flags "${@:2}")
  mkdir -p "$scratch/$1/prefix"
  cp -r "$prefix/include" "$scratch/$1/prefix"
  bash "$root/scripts/link.sh" "$scratch/$1/prefix" "$dependencies" 2>&1 | tee "$scratch/$1/messages"
}

# as_user [VARIABLE=VALUE]... FUNCTION: runs a function of the build scripts, with a wrapper that has no -show.
as_user() {
  # shellcheck disable=SC2016 # The inner shell expands these.
  env -u MPI -u MPI_CFLAGS -u MPI_LIBS -u MPI_PKG_CONFIG -u CRAY_MPICH_DIR CARGO_TARGET_DIR="$scratch/user" \
    MPICC="$here/mocks/wrapper_without_show.sh" "${@:1:$#-1}" bash -c 'source "$0" && eval "$1"' \
    "$root/scripts/common.sh" "${!#}"
}

missing_flags_are_asked_for() {
  local message
  if message=$(as_user describe_mpi 2>&1); then return 1; fi
  [[ $message == *"Give them in MPI_CFLAGS and MPI_LIBS"* ]]
}

# The build script finds MPI with the same probe as mpi-sys does.
given_flags_are_used() {
  local libraries="-L/opt/fabric/lib -lmpich -Wl,--unusual" package
  as_user MPI_CFLAGS=-I/opt/fabric/include MPI_LIBS="$libraries" describe_mpi
  package=$(as_user MPI_LIBS="$libraries" 'printenv MPI_PKG_CONFIG')
  [[ $(pkg-config --cflags "$package") == -I/opt/fabric/include* ]]
  [[ $(link_flags MPI_PKG_CONFIG="$package" MPI_LIBS="$libraries") == *"$libraries"*-rpath,/opt/fabric/lib* ]]
  [[ $(link_flags MPI_PKG_CONFIG="$package" MPI_LIBS=) == *"-L/opt/fabric/lib -lmpich "* ]]
  [[ $(as_user MPI_LIBS="$libraries" mpi_flavour) == mpich ]]
}

packages_need_no_wrapper() {
  mkdir -p cray/lib/pkgconfig
  printf '%s\n' "Name: mpich" "Description: A mock" "Version: 1" "Libs: -lfabric" >cray/lib/pkgconfig/mpich.pc
  [[ $(as_user CRAY_MPICH_DIR="$PWD/cray" mpi_flags) == -lfabric* ]]
  [[ $(as_user MPI_PKG_CONFIG="$PWD/cray/lib/pkgconfig/mpich.pc" mpi_flags) == -lfabric* ]]
}

scalapack_follows_the_wrapper() {
  [[ $(link_flags -u MPI_PKG_CONFIG MPICC="mpicc.$1" MPI_LIBS= SCALAPACK_LIBS=) == *" -lscalapack-$1 "* ]]
}

suite_wrappers() {
  check "a wrapper without -show: make asks for the flags" missing_flags_are_asked_for
  check "a wrapper without -show: MPI_CFLAGS and MPI_LIBS" given_flags_are_used
  check "a wrapper without -show: MPI_PKG_CONFIG and CRAY_MPICH_DIR" packages_need_no_wrapper
  if has "mpicc.$(mpi_flavour)" && has_library "scalapack-$(mpi_flavour)"; then
    check "Debian's ScaLAPACK follows the wrapper" scalapack_follows_the_wrapper "$(mpi_flavour)"
  fi
}
