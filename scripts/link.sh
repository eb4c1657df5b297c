#!/usr/bin/env bash
# Makes the libraries and their package files in PREFIX/lib, from the objects that build.sh has compiled.
# Usage: link.sh PREFIX 'FLAGS FOR SCALAPACK, LAPACK, BLAS AND MPI'
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

libraries=$(realpath -m "$1/lib")
dependencies=$2
system_libraries="-lpthread -ldl -lm"
read -ra user_flags <<<"${LDFLAGS:-}"

# opened_files FLAG...: prints the files that the linker opens for an empty program.
opened_files() {
  cc empty.c -o empty "${user_flags[@]}" "$@" -Wl,--trace,--allow-shlib-undefined |
    sed -E 's/^-l.* \((.*)\)$/\1/' | awk '!seen[$0]++'
}

# BLACS, MPI and BLAS have global state, so a copy inside a shared library would be another one than the
# program's. Archives are therefore left out, and the program supplies their routines when it is linked.
choose_shared_dependencies() {
  local ordinary opened archives shared flag
  echo 'int main(void) { return 0; }' >empty.c
  read -ra shared_dependencies <<<"$system_libraries"
  ordinary=$(opened_files "${shared_dependencies[@]}" -lrt)
  read -ra shared_dependencies <<<"$dependencies"
  opened=$(opened_files "${shared_dependencies[@]}" | { grep -vxFf <(echo "$ordinary") || true; })
  if ! archives=$(grep '\.a$' <<<"$opened"); then
    shared_dependencies+=("-Wl,-z,defs")
    return
  fi
  say "These libraries are static: $(xargs -d '\n' basename -a <<<"$archives" | paste -sd ' ')"
  say "ScaJAC's shared libraries take their routines from the program: link it by pkg-config or CMake."
  ! has_mpi || say "LD_PRELOAD cannot replace the routines of a static ScaLAPACK: link libscajac_override instead."
  mapfile -t shared < <(grep -E '\.so(\.[0-9.]+)?$' <<<"$opened")
  for flag in "${shared_dependencies[@]}"; do
    [[ $flag != @(-L|-Wl,-rpath)* ]] || shared+=("$flag")
  done
  shared_dependencies=("-Wl,--push-state,--no-as-needed" "${shared[@]}" "-Wl,--pop-state")
}

# make_shared NAME EXPORTED_PATTERNS OBJECT...
make_shared() {
  local name=lib$1 exported=$2 soname=lib$1.so.${version%%.*} system
  shift 2
  read -ra system <<<"$system_libraries"
  echo "{ global: $exported; local: *; };" >exports.map
  cc -shared -o "$libraries/$name.so.$version" "$@" -Wl,-soname,"$soname" \
    -Wl,--version-script=exports.map,--gc-sections,-z,noexecstack \
    "${user_flags[@]}" "${shared_dependencies[@]}" "${system[@]}"
  ln -s "$name.so.$version" "$libraries/$soname"
  ln -s "$soname" "$libraries/$name.so"
}

# make_archive NAME OBJECT...
make_archive() { ar rcsD "$libraries/lib$1.a" "${@:2}"; }

# fill TEMPLATE [NAME=VALUE]...
fill() {
  local text pair
  text=$(<"$root/packaging/$1")
  for pair in "${@:2}" "VERSION=$version" "DEPENDENCIES=$dependencies" "SYSTEM=$system_libraries"; do
    text=${text//"@${pair%%=*}@"/"${pair#*=}"}
  done
  echo "$text"
}

# describe_packages NAME...
describe_packages() {
  local name
  for name; do
    fill scajac.pc.in "NAME=$name" "LIBRARY=-Wl,-rpath,\${libdir} -l${name/-/_}" EXTRA= \
      >"$libraries/pkgconfig/$name.pc"
    fill scajac.pc.in "NAME=$name-static" "LIBRARY=-l:lib${name/-/_}.a" "EXTRA=$system_libraries" \
      >"$libraries/pkgconfig/$name-static.pc"
  done
  for name in scajacConfig{,Version}.cmake; do
    fill "$name.in" >"$libraries/cmake/scajac/$name"
  done
}

mkdir -p "$libraries"/{pkgconfig,cmake/scajac}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
choose_shared_dependencies
make_archive scajac "$objects/scajac.o"
make_shared scajac 'scajac_*' "$objects/scajac.o"
if has_mpi; then
  make_archive scajac_override "$objects"/{override,scajac}.o
  make_shared scajac_override 'p[sdcz]*; P[SDCZ]*' "$objects"/{override,on_loading,for_preloading}.o
  make_shared scajac_elpa 'p[sdcz]*; P[SDCZ]*; __elpa_impl_MOD_*' "$objects"/{entries,override,on_loading,for_preloading}.o
  describe_packages scajac scajac-override
else
  describe_packages scajac
fi
