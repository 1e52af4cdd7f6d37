# Defines PackLab::model, PackLab::generators and PackLab::solvers.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(hwy)
find_dependency(OpenMP COMPONENTS CXX)
include(${CMAKE_CURRENT_LIST_DIR}/PackLabTargets.cmake)
