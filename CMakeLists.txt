cmake_minimum_required(VERSION 3.25)
project(PackLab VERSION 0.1.0 LANGUAGES C CXX)

option(PACKLAB_CUDA "Build the CUDA back ends if the toolkit is found" ON)
option(PACKLAB_TESTS "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wshadow;-Wconversion;-Wno-sign-conversion>"
                    "$<$<COMPILE_LANGUAGE:CXX>:-Wno-missing-field-initializers;-ffp-contract=off>")

include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

add_subdirectory(model)
add_subdirectory(generators)
add_subdirectory(solvers)
add_subdirectory(gpu)
#add_subdirectory(schemas)
#add_subdirectory(reports)
#add_subdirectory(lab)

if(PACKLAB_TESTS)
  enable_testing()
#  add_subdirectory(tests)
endif()
