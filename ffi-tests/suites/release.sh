# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# The C tests and Fortran examples of each release, with their own header and module, on today's libraries.

releases=(0.1.0:8963fdc 0.2.0:ef4faf6 0.3.0:c1cb812)
released_soname=libscajac.so.0

# The programs are linked to an empty library with the released names, so they stand for binaries of that time.
unpack_release() {
  git -C "$root" archive "$1" ffi-tests fortran-examples c-examples include | tar -x
  sed -n 's/^[a-z].*\b\(scajac_[a-z_]*\)(.*/void \1(void) {}/p' include/scajac.h >names.c
  cc -shared -fPIC names.c -o names.so -Wl,-soname,"$released_soname"
  compile_c -Iinclude -c ffi-tests/support/*.c
  ar rcs support.a {call,problem,scajac_routines,scalapack_routines}.o
  compile_fortran -c include/scajac.f90 fortran-examples/process_grid.f90
}

# run_released SOURCE PACKAGE RANKS ARGUMENT...
run_released() {
  local linking
  read -ra linking < <(flags "$prefix" "$2" --libs | sed 's/-lscajac /names.so /')
  case $1 in
    *.f90) compile_fortran "$1" process_grid.o -o program "${linking[@]}" ;;
    c-examples/*) compile_c -Iinclude "$1" -o program "${linking[@]}" -lm ;;
    *)
      [[ $1 != */resources.c ]] || linking+=("-Wl,--wrap="{malloc,calloc,realloc,posix_memalign,free})
      compile_c -Iinclude -DSCAJAC_EXPECTED_VERSION="\"$version\"" "$1" fixture.o support.a -o program \
        "${linking[@]}" -lm
      ;;
  esac
  launch "$3" ./program "${@:4}"
}

released_panic_ends_the_job() {
  local status=0 output
  output=$(run_released ffi-tests/panic.c scajac 2 2>&1) || status=$?
  echo "$output"
  [[ $output == *'scajac: pdsygvx met a bug'* ]]
  ((status != 0 && status != 124))
}

# check_release VERSION COMMIT, in an empty folder.
check_release() {
  check "$1: header, module and test support" unpack_release "$2"
  check "$1: results.c" run_released ffi-tests/results.c scajac 4
  check "$1: errors.c" run_released ffi-tests/errors.c scajac 4 scalapack
  check "$1: control.c" run_released ffi-tests/control.c scajac 2
  # Failing each allocation in turn is slow, and the suite abi does so for the routines that came later.
  [[ $1 != 0.1.0 ]] || check "$1: resources.c" run_released ffi-tests/resources.c scajac-static 2
  check "$1: unchanged.c" run_released ffi-tests/unchanged.c scajac-override 2
  check "$1: panic.c" released_panic_ends_the_job
  local example
  for example in c-examples/*.c fortran-examples/*.f90; do
    [[ $example == */process_grid.f90 ]] || check "$1: $example" run_released "$example" scajac 4
  done
}

suite_release() {
  local release name commit
  for release in "${releases[@]}"; do
    name=${release%:*} commit=${release#*:}
    if git -C "$root" cat-file -e "$commit^{commit}" 2>/dev/null; then
      mkdir "release-$name" && cd "release-$name" || return
      check_release "$name" "$commit"
      cd "$scratch" || return
    else
      skip "the tests of version $name, which need the git history"
    fi
  done
}
