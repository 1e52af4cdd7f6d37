# Compiles a target's C++ files as one unit, which is several times faster than one by one; without
# PACKLAB_WHOLE_LAYERS, each folder's. So the names in a target's unnamed namespaces must differ.
# scripts/check-includes sees that no file relies on another's includes.
function(packlab_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${PACKLAB_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  # Highway includes a file of scans in itself, once for each instruction set.
  list(FILTER sources EXCLUDE REGEX "scans\\.cpp$")
  foreach(source IN LISTS sources)
    get_filename_component(folder ${source} DIRECTORY)
    # Each solver keeps its own unit where it is timed, so that nothing else sways what is inlined in a baseline.
    if(PACKLAB_WHOLE_LAYERS AND target STREQUAL packlab_solvers AND CMAKE_BUILD_TYPE STREQUAL Release)
      string(REGEX REPLACE "^auto/.*" auto folder ${folder})
    elseif(PACKLAB_WHOLE_LAYERS)
      set(folder "")
    endif()
    string(MAKE_C_IDENTIFIER "in/${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# For code that is never timed: it compiles in under half the time.
set(light_gcc_options -fno-tree-pta -fno-ipa-modref -fno-tree-dominator-opts -fno-inline-functions-called-once
  --param=max-inline-insns-single=10 --param=early-inlining-insns=3)
set(PACKLAB_LIGHT_OPTIONS $<$<CONFIG:Release>:-O1> $<$<CONFIG:Sanitize>:-O0>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  list(TRANSFORM light_gcc_options REPLACE ".+" "$<$<CONFIG:Release>:\\0>")
  list(APPEND PACKLAB_LIGHT_OPTIONS ${light_gcc_options})
endif()

function(packlab_optimise_lightly target)
  target_compile_options(${target} PRIVATE ${PACKLAB_LIGHT_OPTIONS})
endfunction()

# Likewise for those files of a layer that match the pattern. They become a unit of their own.
function(packlab_optimise_files_lightly target pattern)
  if(PACKLAB_WHOLE_LAYERS AND CMAKE_BUILD_TYPE STREQUAL Release)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "${pattern}")
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP light)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_light_cxx.cxx
      PROPERTIES COMPILE_OPTIONS "${PACKLAB_LIGHT_OPTIONS}")
  endif()
endfunction()

# The C++ files in and under the current folder.
function(packlab_sources variable)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# packlab_layer(FOLDER SOURCES...) defines the library packlab_FOLDER.
# Its include path holds a link to that one folder, so "FOLDER/x.hpp" is found only by targets that link to it.
# That is how the build enforces the arrows of docs/architecture.md.
function(packlab_layer folder)
  add_library(packlab_${folder} STATIC ${ARGN})
  packlab_unite(packlab_${folder})
  set(view ${PROJECT_BINARY_DIR}/include/${folder})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${folder} SYMBOLIC)
  target_include_directories(packlab_${folder} PUBLIC $<BUILD_INTERFACE:${view}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/packlab>)
  target_compile_features(packlab_${folder} INTERFACE cxx_std_20)
  set_target_properties(packlab_${folder} PROPERTIES EXPORT_NAME ${folder})
endfunction()
