# The examples, each of which checks its own answer.

run_example() {
  build_example "$prefix" "$1" "${@:3}"
  launch "$2" "./$1"
}

suite_examples() {
  local traps=-ffpe-trap=invalid,zero,overflow
  check "graded_factor.f90 with floating-point traps" run_example graded_factor 3 "$traps"
  check "bosonic_chain.f90 with floating-point traps" run_example bosonic_chain 4 "$traps"
  check "singular_values.f90 with floating-point traps" run_example singular_values 4 "$traps"
  check "massless_beam.f90 with floating-point traps" run_example massless_beam 3 "$traps"
  # ScaLAPACK's own pdsygvx divides by zero on purpose.
  check "vibration_modes.f90" run_example vibration_modes 4
}
