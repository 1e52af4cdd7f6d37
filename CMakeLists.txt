cmake_minimum_required(VERSION 3.25)
project(PackLab VERSION 0.1.0 LANGUAGES C CXX)

option(PACKLAB_CUDA "Build the CUDA back ends if the toolkit is found" ON)
option(PACKLAB_TESTS "Build the tests" ON)
option(PACKLAB_PYTHON "Build the Python module; pip turns this on" OFF)
option(PACKLAB_UNITY "Compile each folder as one unit" ON)
option(PACKLAB_WHOLE_LAYERS "Compile each layer as one unit; OFF is quicker after an edit" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
if(DEFINED ENV{PACKLAB_WERROR})
  set(CMAKE_COMPILE_WARNING_AS_ERROR $ENV{PACKLAB_WERROR} CACHE BOOL "Make warnings errors" FORCE)
endif()
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wshadow;-Wconversion;-Wno-sign-conversion>"
                    "$<$<COMPILE_LANGUAGE:CXX>:-Wno-missing-field-initializers;-ffp-contract=off>")
# Checking format strings takes a twentieth of a build. The other build types do it.
add_compile_definitions($<$<CONFIG:Release>:FMT_CONSTEVAL=>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # The compiler collects its garbage less often.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:--param=ggc-min-heapsize=600000>)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees overlapping memory in "text" + std::string (its bug 105329).
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict>)
endif()

# The checks of pointers double the time to compile, and the address sanitizer finds their faults too.
set(CMAKE_CXX_FLAGS_SANITIZE "-Og -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS \
-fno-sanitize=null,alignment,vptr,pointer-overflow,object-size,nonnull-attribute,returns-nonnull-attribute \
-fno-sanitize-address-use-after-scope --param=asan-globals=0")

if(PACKLAB_PYTHON)
  # The layers go into a shared object, and must be as fast there as in the program.
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden)
endif()

include(GNUInstallDirs)
include(cmake/dependencies.cmake)
include(cmake/layers.cmake)

# The longest units start first, so that no core is idle at the end.
add_subdirectory(solvers)
add_subdirectory(lab)
add_subdirectory(reports)
add_subdirectory(model)
add_subdirectory(gpu)
add_subdirectory(generators)
include(cmake/install.cmake)
if(PACKLAB_PYTHON)
  add_subdirectory(python)
endif()

if(PACKLAB_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
