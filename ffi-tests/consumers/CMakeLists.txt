# Builds a Fortran, a C and a C++ program against an installation, statically and dynamically.
cmake_minimum_required(VERSION 3.16)
project(consumers C CXX Fortran)

find_package(scajac 0.1 REQUIRED)
add_compile_options(-Wall -Wextra -Werror)

foreach(extension f90 c cpp)
  add_executable(${extension}-shared consumer.${extension})
  target_link_libraries(${extension}-shared scajac::scajac m)
  add_executable(${extension}-static consumer.${extension})
  target_link_libraries(${extension}-static scajac::scajac_static)
endforeach()

add_executable(override consumer.c)
target_link_libraries(override scajac::override scajac::scajac m)
add_executable(override_static consumer.c)
target_link_libraries(override_static scajac::override_static)
