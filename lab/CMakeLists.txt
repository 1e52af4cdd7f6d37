packlab_sources(sources)
list(REMOVE_ITEM sources cli/main.cpp)
packlab_layer(lab ${sources})
target_link_libraries(packlab_lab
  PUBLIC packlab_generators packlab_gpu packlab_reports packlab_solvers
  PRIVATE Boost::headers hwy::hwy PkgConfig::freexl PkgConfig::pugixml PkgConfig::xxhash PkgConfig::zip PkgConfig::yaml Threads::Threads)
packlab_optimise_lightly(packlab_lab)

# Beast is slow to compile, and only this file needs it.
set_source_files_properties(serve/http.cpp PROPERTIES UNITY_GROUP http)
file(GLOB page CONFIGURE_DEPENDS serve/page/*.html serve/page/*.css serve/page/*.js serve/page/*.svg)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
foreach(path IN LISTS page)
  get_filename_component(name ${path} NAME)
  file(READ ${path} content)
  string(APPEND page_files "    {\"${name}\", R\"asset(${content})asset\"},\n")
endforeach()
configure_file(serve/page_files.hpp.in assets/page_files.hpp @ONLY)
target_include_directories(packlab_lab PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets)

file(RELATIVE_PATH bundle_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/packlab)
target_compile_definitions(packlab_lab PRIVATE PACKLAB_BUNDLE_FROM_PROGRAM="${bundle_from_program}"
  "${PACKLAB_VECTOR_TARGETS}")

# Written anew whenever a layer, a migration or the revision changes.
set(build_info ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp)
file(GLOB build_info_inputs ${PROJECT_SOURCE_DIR}/schemas/migrations/*.sql ${PROJECT_SOURCE_DIR}/.git/logs/HEAD)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/schemas/migrations)
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" flags)
add_custom_command(OUTPUT ${build_info}
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=${build_info} -DVERSION=${PROJECT_VERSION}
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${flags}"
          -P ${PROJECT_SOURCE_DIR}/cmake/build_info.cmake
  DEPENDS packlab_model packlab_generators packlab_solvers packlab_gpu packlab_lab cli/main.cpp ${build_info_inputs}
          ${PROJECT_SOURCE_DIR}/cmake/build_info.cmake
  VERBATIM)

# What a program links to: the layer with its build information.
add_library(packlab_build_info OBJECT ${build_info})
target_link_libraries(packlab_build_info PUBLIC packlab_lab)

# Apart from the program, which must wait for the build information.
add_library(packlab_main OBJECT cli/main.cpp)
target_link_libraries(packlab_main PRIVATE packlab_lab CLI11::CLI11)
add_executable(lab)
target_link_libraries(lab PRIVATE packlab_main packlab_build_info)
packlab_optimise_lightly(packlab_main)
