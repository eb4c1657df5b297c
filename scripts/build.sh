#!/usr/bin/env bash
# Builds the libraries, the Fortran module and the harness into $stage.
# Usage: build.sh [ARGUMENT FOR cargo build]...
source "$(dirname "$0")/common.sh"
bash "$root/scripts/prerequisites.sh" build

# Cargo's archive holds all of Rust's runtime under global names. One object with only the
# reachable code and only the scajac_ names is smaller, and cannot clash with anything.
make_object() {
  local roots
  mapfile -t roots < <(sed -n 's/^[a-z].*\b\(scajac_[a-z_]*\)(.*/--require-defined=\1/p' "$generated/scajac.h")
  ld --relocatable --gc-sections --force-group-allocation --strip-debug "${roots[@]}" \
    "$CARGO_TARGET_DIR/release/libscajac.a" -o scajac.o
  objcopy --wildcard --keep-global-symbol='scajac_*' --remove-section='.llvm*' scajac.o
}

# make_library NAME EXPORTED_PATTERNS OBJECT...
make_library() {
  local name=lib$1 exported=$2 soname=lib$1.so.${version%%.*}
  shift 2
  ar rcsD "$stage/lib/$name.a" "$@"
  echo "{ global: $exported; local: *; };" >exports.map
  cc -shared -o "$stage/lib/$name.so.$version" "$@" -Wl,-soname,"$soname" \
    -Wl,--version-script=exports.map,--gc-sections,-z,defs,-z,noexecstack \
    ${LDFLAGS:-} $dependencies $system_libraries
  ln -s "$name.so.$version" "$stage/lib/$soname"
  ln -s "$soname" "$stage/lib/$name.so"
}

# fill TEMPLATE [NAME=VALUE]...
fill() {
  local text pair
  text=$(<"$root/packaging/$1")
  for pair in "${@:2}" "VERSION=$version" "DEPENDENCIES=$dependencies" "SYSTEM=$system_libraries"; do
    text=${text//"@${pair%%=*}@"/"${pair#*=}"}
  done
  echo "$text"
}

describe_package() {
  local name
  for name in scajac scajac-override; do
    fill scajac.pc.in "NAME=$name" "LIBRARY=-Wl,-rpath,\${libdir} -l${name/-/_}" EXTRA= \
      >"$stage/lib/pkgconfig/$name.pc"
    fill scajac.pc.in "NAME=$name-static" "LIBRARY=-l:lib${name/-/_}.a" "EXTRA=$system_libraries" \
      >"$stage/lib/pkgconfig/$name-static.pc"
  done
  for name in scajacConfig{,Version}.cmake; do
    fill "$name.in" >"$stage/lib/cmake/scajac/$name"
  done
}

cd "$root"
forget_other_mpi
generated=$(generated_folder build --features compare "$@")
dependencies=$(<"$generated/link-flags")
system_libraries="-lpthread -ldl -lm"

rm -rf "$stage" "$stage-objects"
mkdir -p "$stage"/{bin,include,lib/pkgconfig,lib/cmake/scajac} "$stage-objects"
cd "$stage-objects"
make_object
cc "${c_flags[@]}" -g0 -fPIC -c "$generated/override.c"
make_library scajac 'scajac_*' scajac.o
make_library scajac_override 'p[sdcz]*; P[SDCZ]*' override.o scajac.o
compile_fortran -c "$generated/scajac.f90" -o module.o
cp "$generated"/scajac.{h,f90} scajac.mod "$stage/include"
cp "$CARGO_TARGET_DIR/release/scajac-compare" "$stage/bin"
describe_package
say "Built ScaJAC $version in $stage"
