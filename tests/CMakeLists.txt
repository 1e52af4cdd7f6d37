find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Boost REQUIRED CONFIG COMPONENTS context)

function(packlab_test_code target)
  packlab_unite(${target})
  packlab_optimise_lightly(${target})
  # It is the product's code that the sanitizers are to watch.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Sanitize>:-fno-sanitize=all>)
  target_compile_definitions(${target} PRIVATE PACKLAB_IS_SANITIZED=$<CONFIG:Sanitize>
    PACKLAB_HAS_OWN_GPUS=$<BOOL:${CMAKE_CUDA_ARCHITECTURES}>)
endfunction()

add_library(packlab_test_support STATIC support/brute_force.cpp support/constrained.cpp support/instances.cpp
  support/known_load.cpp support/program.cpp support/property.cpp)
packlab_test_code(packlab_test_support)
target_include_directories(packlab_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(packlab_test_support PRIVATE PACKLAB_ROOT="${PROJECT_SOURCE_DIR}" PACKLAB_PROGRAM="$<TARGET_FILE:lab>")
target_link_libraries(packlab_test_support PUBLIC packlab_generators packlab_solvers Catch2::Catch2WithMain PRIVATE rapidcheck)

packlab_sources(sources)
list(FILTER sources EXCLUDE REGEX "^(support|fixtures|fuzz|gpu/harness)/")
add_executable(lab_tests ${sources})
packlab_test_code(lab_tests)
target_link_libraries(lab_tests PRIVATE packlab_test_support packlab_build_info hwy::hwy)
# It runs the program, but need not wait for it to compile.
set_property(TARGET lab_tests APPEND PROPERTY LINK_DEPENDS $<TARGET_FILE:lab>)

# The device sources, compiled as C++ against a stand-in for the CUDA runtime.
add_executable(kernel_tests gpu/harness/kernels_test.cpp)
packlab_optimise_lightly(kernel_tests)
target_include_directories(kernel_tests PRIVATE gpu/harness ${PROJECT_BINARY_DIR}/include/gpu)
target_link_libraries(kernel_tests PRIVATE packlab_test_support Boost::context)

# scripts/fuzz links it with libFuzzer. Here it is only kept compiling.
add_library(fuzz_targets OBJECT fuzz/readers_fuzz.cpp)
packlab_optimise_lightly(fuzz_targets)
target_link_libraries(fuzz_targets PRIVATE packlab_lab PkgConfig::zip)

# Each case is a test of its own, so that one that is skipped counts as such (see `skip` in support/program.hpp).
include(Catch)
foreach(program lab_tests kernel_tests)
  catch_discover_tests(${program} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endforeach()
