# The installed files, their symbols, and programs built against them outside the checkout.

exported() { nm "${@:2}" --defined-only --extern-only "$prefix/lib/$1" | awk 'NF == 3 { print $3 }' | sort; }
declared_in_header() { sed -n 's/^[a-z].*\b\(scajac_[a-z_]*\)(.*/\1/p' "$prefix/include/scajac.h" | sort; }
declared_in_module() { sed -n 's/^ *subroutine \(scajac_[a-z_]*\)(.*/\1_/p' "$prefix/include/scajac.f90" | sort; }

scalapack_names() {
  local name
  for name in p{s,d}sy{gvx,evx,evd,evr,ev} p{c,z}he{gvx,evx,evd,evr,ev} p{s,d,c,z}gesvd; do
    printf '%s\n' {"$name","${name^^}"}{,_}
  done | sort
}

files_are_installed() {
  cd "$prefix"
  ls lib/libscajac{,_override}.{a,so,"so.${version%%.*}","so.$version"} lib/pkgconfig/scajac.pc \
    lib/cmake/scajac/scajacConfig.cmake include/scajac.{h,f90,mod}
  bin/scajac-compare --help
  for library in libscajac{,_override,_elpa}.so; do
    [[ $(readelf -d "lib/$library") == *"soname: [$library.${version%%.*}]"* ]]
    [[ $(env -u LD_LIBRARY_PATH ldd -r "lib/$library" 2>&1) != *@(not found|undefined|libscajac)* ]]
  done
  [[ $(pkg-config --variable=prefix lib/pkgconfig/scajac.pc) == "$prefix" ]]
  [[ $(pkg-config --modversion lib/pkgconfig/scajac.pc) == "$version" ]]
}

symbols_are_as_declared() {
  (($(declared_in_module | grep -c '^scajac_p[sdcz]') == 48))
  diff <(declared_in_header) <(exported libscajac.so --dynamic)
  diff <(declared_in_header) <(exported libscajac.a)
  diff <(declared_in_header | grep '_$') <(declared_in_module)
  diff <(scalapack_names) <(exported libscajac_override.so --dynamic)
  diff <(scalapack_names) <(exported libscajac_elpa.so --dynamic | grep -v '^__elpa_impl_MOD_elpa_')
  [[ $(readelf -d "$prefix/lib/libscajac_elpa.so") != *NEEDED*\[libelpa* ]]
  diff <(sort <(scalapack_names) <(declared_in_header)) <(exported libscajac_override.a)
  # No call can be passed back to a driver that the override library replaces.
  [[ -z $(comm -12 <(scalapack_names) <(nm -u "$prefix/lib/libscajac.a" | awk '{ print $2 }' | sort)) ]]
}

# run_consumer PROGRAM static|shared
run_consumer() {
  local linkage=static
  [[ $(readelf -d "$1") != *libscajac.so* ]] || linkage=shared
  [[ $linkage == "$2" ]]
  launch 2 "$1"
}

copy_consumers() {
  cp -r "$here/consumers" "$1"
  cp "$root/c-examples/vibration_modes.c" "$1/consumer.c"
  cd "$1"
}

# The plain compilers are used, so pkg-config must name every library.
# consume_by_pkg_config static|shared PACKAGE [OPTION]
consume_by_pkg_config() {
  copy_consumers "pkg-config-$1"
  local linking program
  read -ra linking < <(flags "$prefix" "${@:2}" --cflags --libs)
  compile_fortran consumer.f90 -o f90 "${linking[@]}"
  cc "${c_flags[@]}" consumer.c -o c "${linking[@]}" -lm
  c++ -std=c++11 -Wall -Wextra -Wpedantic -Werror consumer.cpp -o cpp "${linking[@]}"
  for program in f90 c cpp; do run_consumer "./$program" "$1"; done
}

consume_by_cmake() {
  copy_consumers cmake
  cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_Fortran_COMPILER="$MPIFC"
  cmake --build build
  local program
  for program in build/{f90,c,cpp}-{static,shared}; do run_consumer "$program" "${program#*-}"; done
  # The example calls pdsygvx and scajac_pdsygvx, and now both are ScaJAC's.
  for program in build/override{,_static}; do
    (($(launch 2 env SCAJAC_VERBOSE=1 "$program" 2>&1 | grep -c 'scajac: routine=pdsygvx') == 2))
  done
}

# cmake_accepts VERSION_OR_RANGE
cmake_accepts() {
  mkdir -p asking
  printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(asking NONE)' "find_package(scajac $1 REQUIRED)" \
    >asking/CMakeLists.txt
  cmake -S asking -B "$(mktemp -dp asking)" -DCMAKE_PREFIX_PATH="$prefix"
}

cmake_heeds_versions() {
  local asked
  for asked in 0.1 "$version EXACT" "0.1...$version" "$version...<99"; do cmake_accepts "$asked"; done
  for asked in 99 "0.1 EXACT" 0.1...0.2 "0.1...<$version" 98...99; do ! cmake_accepts "$asked" || return; done
}

suite_installation() {
  check "installed files" files_are_installed
  check "exported symbols against header and module" symbols_are_as_declared
  check "Fortran, C and C++ by pkg-config, shared" consume_by_pkg_config shared scajac
  check "Fortran, C and C++ by pkg-config, static" consume_by_pkg_config static scajac-static --static
  check "Fortran, C and C++ by CMake, static and shared" consume_by_cmake
  check "CMake's versions and ranges" cmake_heeds_versions
}
