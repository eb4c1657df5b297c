# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# Programs that use SCAJAC_ALONE and no launcher, which are all that a build without MPI serves.

# run_alone NAME: builds and runs one of the C tests.
run_alone() {
  local linking
  read -ra linking < <(flags "$prefix" scajac --cflags --libs)
  cc "${c_flags[@]}" -pthread "$here/$1.c" -o "run-$1" "${linking[@]}" -lm
  timeout 120 "./run-$1"
}

# count_is_held GETTER SETTER COUNT_TYPE [FLAG]...
count_is_held() {
  local linking flags=("${c_flags[@]}" "-DGET=$1" "-DSET=$2" "-DCount=$3" "${@:4}" -I"$prefix/include")
  read -ra linking < <(flags "$prefix" scajac --libs)
  cc "${flags[@]}" -DLIBRARY -shared -fPIC "$here/blas_threads.c" -o counted.so -ldl
  cc "${flags[@]}" "$here/blas_threads.c" -o counting "$PWD/counted.so" "${linking[@]}"
  OPENBLAS_NUM_THREADS=1 timeout 60 ./counting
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
  check "SCAJAC_ALONE on threads, after a fork, and with wrong arguments" run_alone alone
  OPENBLAS_NUM_THREADS=1 check "a first call ends under a limit on addresses" run_alone tight_addresses
  check "FlexiBLAS's thread count" count_is_held flexiblas_{get,set}_num_threads int
  check "BLIS's thread count" count_is_held bli_thread_{get,set}_num_threads long
  check "MKL's thread count" count_is_held MKL_Get_Max_Threads MKL_Set_Num_Threads_Local int -DIS_PER_THREAD
  has_mpi || check "no MPI, BLACS or ScaLAPACK is linked" nothing_of_mpi_is_needed
  has_mpi || check "CMake without MPI" cmake_finds_it
}
