find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)

function(packlab_test_code target)
  packlab_unite(${target})
  packlab_optimise_lightly(${target})
  # It is the product's code that the sanitizers are to watch.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Sanitize>:-fno-sanitize=all>)
  target_compile_definitions(${target} PRIVATE PACKLAB_IS_SANITIZED=$<CONFIG:Sanitize>)
endfunction()

add_library(packlab_test_support STATIC support/instances.cpp support/program.cpp support/property.cpp)
packlab_test_code(packlab_test_support)
target_include_directories(packlab_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(packlab_test_support PRIVATE PACKLAB_ROOT="${PROJECT_SOURCE_DIR}" PACKLAB_PROGRAM="$<TARGET_FILE:lab>")
target_link_libraries(packlab_test_support PUBLIC packlab_generators packlab_solvers Catch2::Catch2WithMain PRIVATE rapidcheck)

add_executable(lab_tests
  model/benchmark_files_test.cpp model/bounds_test.cpp model/formats_test.cpp model/numbers_test.cpp
  model/sheets_test.cpp model/verifier_test.cpp
  generators/br_test.cpp generators/families_test.cpp
  solvers/auto_test.cpp solvers/blocks_test.cpp solvers/cage_sa_test.cpp solvers/guillotine_test.cpp solvers/methods_test.cpp solvers/spaces_test.cpp
  gpu/device_test.cpp
  reports/contest_test.cpp reports/formats_test.cpp reports/outputs_test.cpp reports/report_test.cpp
  reports/significance_test.cpp
  lab/cli_test.cpp lab/compare_test.cpp lab/docs_test.cpp lab/map_reduce_test.cpp lab/nothing_lost_test.cpp lab/outside_test.cpp
  lab/plan_test.cpp lab/pictures_test.cpp lab/replay_test.cpp lab/runner_test.cpp lab/shards_test.cpp lab/slurm_test.cpp
  lab/store_test.cpp lab/user_cases_test.cpp)
packlab_test_code(lab_tests)
target_link_libraries(lab_tests PRIVATE packlab_test_support packlab_build_info hwy::hwy)
# It runs the program, but need not wait for it to compile.
set_property(TARGET lab_tests APPEND PROPERTY LINK_DEPENDS $<TARGET_FILE:lab>)

# The device sources, compiled as C++ against a stand-in for the CUDA runtime.
add_executable(kernel_tests gpu/harness/kernels_test.cpp)
packlab_optimise_lightly(kernel_tests)
target_include_directories(kernel_tests PRIVATE gpu/harness ${PROJECT_BINARY_DIR}/include/gpu)
target_link_libraries(kernel_tests PRIVATE packlab_test_support)

# scripts/fuzz links it with libFuzzer. Here it is only kept compiling.
add_library(fuzz_targets OBJECT fuzz/readers_fuzz.cpp)
packlab_optimise_lightly(fuzz_targets)
target_link_libraries(fuzz_targets PRIVATE packlab_lab)

foreach(folder model generators solvers gpu reports lab cluster outside nothing-lost pictures)
  add_test(NAME ${folder} COMMAND lab_tests "[${folder}]")
endforeach()
add_test(NAME kernels COMMAND kernel_tests)
