# scripts/packages.sh names the Debian package of each.
find_package(Threads REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(hwy REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(SQLiteCpp REQUIRED)
find_package(CLI11 REQUIRED)
find_package(Boost REQUIRED CONFIG)
find_package(PkgConfig REQUIRED)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
# yaml-cpp's CMake target changed its name between 0.7 and 0.8; its pkg-config name did not.
pkg_check_modules(yaml REQUIRED IMPORTED_TARGET yaml-cpp)
pkg_check_modules(zip REQUIRED IMPORTED_TARGET libzip)
pkg_check_modules(pugixml REQUIRED IMPORTED_TARGET pugixml)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)

# Each instruction set is compiled apart. Processors from before SSE4 get the scalar code. The scans keep vectors in
# arrays and classes, which needs a size that the compiler knows, so ARM gets NEON and not SVE.
set(PACKLAB_UNUSED_TARGETS "HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV")
set(PACKLAB_VECTOR_TARGETS "HWY_DISABLED_TARGETS=(${PACKLAB_UNUSED_TARGETS}$<$<CONFIG:Sanitize>:|HWY_SSE4|HWY_AVX2>)")

set(PACKLAB_HAS_CUDA OFF)
if(PACKLAB_CUDA)
  find_program(PACKLAB_NVCC nvcc HINTS ENV CUDA_HOME ENV CUDA_PATH PATHS /usr/local/cuda PATH_SUFFIXES bin)
  if(PACKLAB_NVCC AND NOT DEFINED ENV{CUDACXX} AND NOT DEFINED CMAKE_CUDA_COMPILER)
    set(ENV{CUDACXX} ${PACKLAB_NVCC})
  endif()
  include(CheckLanguage)
  check_language(CUDA)
  if(CMAKE_CUDA_COMPILER)
    if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
      set(CMAKE_CUDA_ARCHITECTURES OFF) # gpu/CMakeLists.txt chooses.
    endif()
    enable_language(CUDA)
    # nvcc speaks C++20 from version 12.
    if(CMAKE_CUDA_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
      set(PACKLAB_HAS_CUDA ON)
      if(CMAKE_VERSION VERSION_LESS 3.25.2) # Debian 12's CMake does not know the flag yet.
        set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
        set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
      endif()
    endif()
  endif()
endif()
message(STATUS "CUDA back ends (need CUDA Toolkit 12 or later): ${PACKLAB_HAS_CUDA}")
