# shellcheck shell=bash disable=SC2154 # run.sh sets the variables.
# The Python package, as pip builds and installs it: the portable wheel, and the one with MPI.

wheels=$scratch/wheels

# The tests take the mpi4py that finds Open MPI.
can_test_ranks() { [[ $(mpi_flavour) == openmpi ]]; }

# build_wheel NAME [VARIABLE=VALUE]...
build_wheel() {
  env "${@:2}" pip wheel --quiet --disable-pip-version-check --no-build-isolation --no-deps --wheel-dir "$wheels/$1" "$root"
}

build_wheels() {
  use_python_tools
  build_wheel portable MPI=none
  # Its tests are about MPI, and take less time than optimizing would.
  ! can_test_ranks || build_wheel with-mpi "CARGO_TARGET_DIR=$CARGO_TARGET_DIR/unoptimized" CARGO_PROFILE_RELEASE_OPT_LEVEL=0
}

wheel_is_manylinux() {
  use_python_tools
  local wheel=("$wheels"/portable/scajac-*-manylinux_2_*.whl) claimed needed
  claimed=$(sed -E 's/.*-manylinux_2_([0-9]+)_.*/\1/' <<<"${wheel[0]}")
  needed=$(auditwheel show "${wheel[0]}" | tr '\n' ' ' | tee /dev/stderr | sed -E 's/.*following +platform +tag: +"manylinux_2_([0-9]+)_.*/\1/')
  ((needed <= claimed))
  # Nothing was compiled for MPI, for the header or for the harness.
  [[ -z $(find "$CARGO_TARGET_DIR/python_serial/release/deps" -regex '.*/lib\(mpi\|bindgen\|cbindgen\|clap\).*') ]]
}

# run_pytest PYTHON ARGUMENT...
run_pytest() {
  PYTHONPYCACHEPREFIX=$CARGO_TARGET_DIR/python/cache timeout -k 5 "${SCAJAC_TEST_SECONDS:-300}" \
    "$1" -m pytest --quiet -p no:cacheprovider "${@:2}"
}

wheel_passes_in_a_new_environment() {
  python3 -m venv new
  new/bin/pip install --quiet --no-compile --disable-pip-version-check "$wheels"/portable/*.whl pytest
  run_pytest new/bin/python "$root/python/tests" --ignore "$root/python/tests/test_ranks.py"
}

ranks_pass() {
  use_python_tools
  pip install --quiet --disable-pip-version-check --no-deps --target site "$wheels"/with-mpi/*-linux_*.whl
  prepare_to_launch_locally
  PYTHONPATH=$PWD/site run_pytest python "$root/python/tests/test_ranks.py"
}

source_package_is_whole() {
  use_python_tools
  python -m build --sdist --no-isolation --outdir dist "$root"
  tar -xzf "dist/scajac-$version.tar.gz"
  local part
  for part in Cargo.toml Cargo.lock build.rs codegen benchmarks/phases.rs src scripts packaging python tests; do
    diff --recursive --exclude=__pycache__ "$root/$part" "scajac-$version/$part"
  done
}

a_missing_package_is_named() {
  local message
  use_python_tools
  if message=$(build_wheel none MPI=openmpi MPICC=false MPI_LIBS= INSTALL_PACKAGES=no 2>&1); then return 1; fi
  [[ $message == *"MPI with its headers"*"-dev]"*MPI=none* ]]
}

# The wrapper fails, as one without headers does.
no_mpi_gives_the_portable_wheel() {
  use_python_tools
  mkdir no-mpi
  ln -s "$(type -P false)" no-mpi/mpicc
  build_wheel found-none -u MPI -u MPICC -u MPI_LIBS -u MPI_PKG_CONFIG -u INSTALL_PACKAGES "PATH=$PWD/no-mpi:$PATH"
  diff <(ls "$wheels/portable") <(ls "$wheels/found-none")
}

suite_python() {
  check "Python: auditwheel" wheel_is_manylinux
  check "Python: pytest in a new environment" wheel_passes_in_a_new_environment
  if can_test_ranks; then
    check "Python: pytest on several ranks" ranks_pass
  else
    skip "Python on several ranks, which needs Open MPI"
  fi
  check "Python: the source package" source_package_is_whole
  check "Python: a missing system package" a_missing_package_is_named
  check "Python: no MPI is found" no_mpi_gives_the_portable_wheel
}
