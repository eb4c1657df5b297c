# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# What the preloaded libraries say about the BLAS and the integers of a program.

# make_library NAME ARGUMENT...
make_library() { cc "${c_flags[@]}" -shared -fPIC -o "$PWD/$1" -Wl,--no-as-needed "${@:2}"; }

# make_host INTEGER_TYPE LIBRARY...
make_host() { cc "${c_flags[@]}" "-DInteger=$1" -I"$prefix/include" "$here/host.c" -o host -Wl,--no-as-needed "${@:2}" -ldl; }

# run_host PRELOAD ARGUMENT...: leaves all that it prints in the file `said`.
run_host() { timeout 60 env LD_PRELOAD="$1" ./host "${@:2}" 2>&1 | tee said; }

a_displaced_blas_is_reported() {
  local library warning="preloading has replaced the program's BLAS, $PWD/other_blas.so, by /"
  make_library other_blas.so "$here/mocks/other_blas.c"
  make_library middle.so "$PWD/other_blas.so"
  for library in "$prefix"/lib/libscajac_{override,elpa}.so; do
    make_host int "$PWD/middle.so"
    run_host "$library"
    (($(grep -c "$warning" said) == 1))
    [[ $(PMI_RANK=1 run_host "$library") == "INFO = 0" ]]
    [[ $(run_host "$PWD/other_blas.so $library") == "INFO = 0" ]]
    make_host int "$PWD/other_blas.so"
    [[ $(run_host "$library") == "INFO = 0" ]]
    make_host int
    [[ $(run_host "$library") == "INFO = 0" ]]
    run_host "$library" "$PWD/middle.so"
    grep "$warning" said
  done
}

wide_integers_are_named() {
  make_host long
  run_host "$prefix/lib/libscajac_override.so" || true
  grep 'pdsyev: the descriptor holds 64-bit integers' said
  make_library wide_blas.so -DIS_WIDE "$here/mocks/other_blas.c"
  make_host long "$PWD/wide_blas.so"
  run_host "$prefix/lib/libscajac_override.so"
  grep "pdsyev: the program's BLAS takes 64-bit integers" said
  grep -x 'INFO = 8' said
}

suite_hosts() {
  # Without a BLAS of its own, a library displaces none, and cannot be preloaded into these programs.
  if [[ $(ldd -r "$prefix/lib/libscajac_override.so" 2>&1) == *undefined* ]]; then
    skip "preloading, which needs shared libraries"
    return
  fi
  check "a BLAS that preloading displaces is reported" a_displaced_blas_is_reported
  check "64-bit integers are named as the cause" wide_integers_are_named
}
