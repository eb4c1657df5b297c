# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# Programs that use SCAJAC_ALONE and no launcher, which are all that a build without MPI serves.

threads_and_children_solve() {
  local linking
  read -ra linking < <(flags "$prefix" scajac --cflags --libs)
  cc "${c_flags[@]}" -pthread "$here/alone.c" -o side-by-side "${linking[@]}" -lm
  timeout 120 ./side-by-side
}

nothing_of_mpi_is_needed() {
  diff <(declared_in_header) <(exported libscajac.so --dynamic)
  [[ $(env -u LD_LIBRARY_PATH ldd -r "$prefix/lib/libscajac.so" 2>&1) != *@(not found|undefined|mpi|scalapack)* ]]
  [[ $(nm -u "$prefix/lib/libscajac.a") != *@(MPI_|blacs|pxerbla)* ]]
  [[ -z $(find "$prefix" -name '*override*' -o -name '*elpa*' -o -name '*compare*') ]]
}

cmake_finds_it() {
  mkdir cmake-alone
  printf '%s\n' 'cmake_minimum_required(VERSION 3.16)' 'project(alone C)' 'find_package(scajac REQUIRED)' \
    "add_executable(alone \"$root/c-examples/one_process.c\")" \
    'target_link_libraries(alone scajac::scajac_static)' >cmake-alone/CMakeLists.txt
  cmake -S cmake-alone -B cmake-alone/build -DCMAKE_PREFIX_PATH="$prefix"
  cmake --build cmake-alone/build
  timeout 60 cmake-alone/build/alone
}

suite_one_process() {
  check "one_process.f90 and one_process.c" run_one_process_examples "$prefix"
  check "SCAJAC_ALONE on threads, after a fork, and with wrong arguments" threads_and_children_solve
  has_mpi || check "no MPI, BLACS or ScaLAPACK is linked" nothing_of_mpi_is_needed
  has_mpi || check "CMake without MPI" cmake_finds_it
}
