# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# libscajac_elpa.so under programs that were written for ELPA. PKG_CONFIG_PATH can name another ELPA than the system's.

with_elpa_shim() { launch "$1" env SCAJAC_VERBOSE=1 LD_PRELOAD="$PWD/alone/libscajac_elpa.so ${LD_PRELOAD:-}" "${@:2}"; }

# is_served RANKS PROGRAM...: each call has to end as the program expects.
is_served() {
  with_elpa_shim "$@" >expected 2>verbose || { cat expected verbose && return 1; }
  diff <(sed -n 's/^expect //p' expected | sort) <(sed -En -e 's/^scajac: routine=(\w+) .* (info=[0-9]+) .*/\1 \2/p' \
    -e 's/^scajac: (\w+) goes on to ELPA: .* (\w+)$/\1 \2/p' verbose | sort)
  grep -q '^scajac: elpa_generalized_eigen\w*: the leading minor of order . of B is not positive definite' verbose
}

# Sets `elpa_flags`. ELPA's headers are not ours to warn about.
find_elpa() {
  read -ra elpa_flags <<<"$(pkg-config --cflags elpa | sed 's/-I/-isystem /g') $(pkg-config --libs elpa) \
    -Wl,-rpath,$(pkg-config --variable=libdir elpa)"
}

elpa_from_c() {
  compile_c "$here/elpa/calls.c" "$here/support/fixture.c" -o elpa_c "${elpa_flags[@]}" -lm
  is_served 6 ./elpa_c
  (($(grep -c 'is left to ELPA.*bad setting: SCAJAC_STAGES' verbose) == 1))
}

elpa_in_a_plug_in() {
  compile_c -shared -fPIC "$here/elpa/calls.c" "$here/support/fixture.c" -o plug_in.so "${elpa_flags[@]}" -lm
  cc "${c_flags[@]}" "$here/elpa/loader.c" -o loader -ldl
  is_served 6 ./loader ./plug_in.so
}

elpa_from_fortran() {
  local modules
  read -ra modules < <(pkg-config --variable=fcflags elpa)
  compile_fortran "${modules[@]}" "$here/elpa/calls.f90" -o elpa_fortran "${elpa_flags[@]}"
  is_served 3 ./elpa_fortran
}

foreign_elpa_keeps_its_calls() {
  cc "${c_flags[@]}" -DLIBRARY -shared -fPIC "$here/elpa/foreign.c" -o libelpa.so.99 -Wl,-soname,libelpa.so.99
  cc "${c_flags[@]}" "$here/elpa/foreign.c" -o foreign ./libelpa.so.99 -Wl,-rpath,"$PWD"
  with_elpa_shim 1 ./foreign 2>verbose
  grep 'every call of ELPA goes on to ELPA' verbose
  grep 'elpa_generalized_eigenvectors_d goes on to ELPA: its handle is not that of a known ELPA' verbose
  [[ -z $(LD_PRELOAD=$PWD/alone/libscajac_elpa.so ./foreign 2>&1) ]]
}

# said_at_loading LINK_FLAG...
said_at_loading() {
  cc "${c_flags[@]}" -shared -fPIC "$here/elpa/bound.c" -o bound.so -Wl,-soname,libelpa.so.19 "$@"
  env SCAJAC_VERBOSE=1 LD_PRELOAD="$PWD/alone/libscajac_elpa.so $PWD/bound.so" true 2>&1
}

bypass_is_reported() {
  [[ $(said_at_loading -Wl,-Bsymbolic-functions) == *'every call of ELPA goes on to ELPA'*-Bsymbolic-functions ]]
  [[ -z $(said_at_loading) ]]
}

suite_elpa() {
  local scalapack elpa_flags
  mkdir -p alone && cp "$prefix/lib/libscajac_elpa.so" alone
  read -ra scalapack < <(stack)
  check "the ELPA library serves ScaLAPACK's callers too" switch_by "$PWD/alone/libscajac_elpa.so" "${scalapack[@]}"
  check "an unknown ELPA keeps its calls" foreign_elpa_keeps_its_calls
  check "an ELPA that bypasses us is reported" bypass_is_reported
  if ! pkg-config --exists elpa || [[ $(pkg-config --libs elpa) == *-openmpi* && $(mpi_flavour) != openmpi ]]; then
    skip "ELPA's callers, which need an ELPA for this MPI"
    return
  fi
  find_elpa
  check "ELPA $(pkg-config --modversion elpa) from C" elpa_from_c
  check "ELPA from Fortran" elpa_from_fortran
  check "ELPA in a plug-in" elpa_in_a_plug_in
}
