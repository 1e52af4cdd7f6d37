find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module Development.SABIModule)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

# In nanobind's split mode one module serves every Python from 3.10. Only its small back end is compiled for each.
packlab_sources(sources)
nanobind_add_module(_core BACKEND_MODULE packlab._backend NB_SUPPRESS_WARNINGS ${sources})
packlab_unite(_core)
target_include_directories(_core PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(_core PRIVATE packlab_build_info)
install(TARGETS _core DESTINATION .)

# scripts/wheel names a folder with the back ends of all versions. Otherwise it is the one of this Python.
if(NOT PACKLAB_BACKENDS)
  execute_process(COMMAND ${Python_EXECUTABLE} -c "import nanobind_backend; print(nanobind_backend.__path__[0])"
                  OUTPUT_VARIABLE PACKLAB_BACKENDS OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
endif()
install(DIRECTORY ${PACKLAB_BACKENDS}/ DESTINATION _backend FILES_MATCHING PATTERN *.so PATTERN __pycache__ EXCLUDE)
