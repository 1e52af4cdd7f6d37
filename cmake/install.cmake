# `cmake --install` and CPack: the program with its experiments, and the libraries for find_package(PackLab).
include(CMakePackageConfigHelpers)

set(bundle ${CMAKE_INSTALL_DATADIR}/packlab)
install(TARGETS lab)
install(DIRECTORY experiments examples DESTINATION ${bundle} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY schemas DESTINATION ${bundle} PATTERN migrations EXCLUDE)
install(PROGRAMS scripts/peers scripts/spark DESTINATION ${bundle}/scripts)
install(FILES scripts/build.sh scripts/packages.sh scripts/venv.sh DESTINATION ${bundle}/scripts)
install(DIRECTORY docs DESTINATION ${bundle})
install(FILES README.md LICENSE DESTINATION ${bundle})

if(PACKLAB_PYTHON)
  return() # A wheel has no use for the libraries.
endif()

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/PackLab)
install(TARGETS packlab_model packlab_generators packlab_solvers EXPORT PackLab)
install(DIRECTORY model generators solvers DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/packlab FILES_MATCHING PATTERN *.hpp)

# Released headers that have moved stay includable under their old names.
function(packlab_forward old new)
  set(header ${PROJECT_BINARY_DIR}/forwarding/${old})
  file(CONFIGURE OUTPUT ${header} CONTENT "// This header has moved.\n#include \"${new}\"\n")
endfunction()
file(STRINGS cmake/moved_headers.txt moves REGEX "^[a-z]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cmake/moved_headers.txt)
foreach(move IN LISTS moves)
  separate_arguments(move)
  packlab_forward(${move})
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/forwarding/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/packlab)

install(EXPORT PackLab NAMESPACE PackLab:: FILE PackLabTargets.cmake DESTINATION ${package})
write_basic_package_version_file(PackLabConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/PackLabConfig.cmake ${PROJECT_BINARY_DIR}/PackLabConfigVersion.cmake DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME packlab)
set(CPACK_PACKAGE_CONTACT "The PackLab project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Packs boxes and panels, and compares packing solvers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "curl, xdg-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfmt-dev, libhwy-dev, librandom123-dev, coinor-libclp-dev")
include(CPack)
