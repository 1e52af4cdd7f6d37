packlab_layer(solvers
  common/budget.cpp common/solver.cpp
  auto/auto.cpp
  cage_sa/annealing.cpp cage_sa/cage_sa.cpp cage_sa/cargo.cpp
  cage_sa/plain/lists.cpp cage_sa/plain/openmp_decoder.cpp cage_sa/plain/sequential_decoder.cpp
  cage_sa/tuned/incremental_decoder.cpp cage_sa/tuned/position_list.cpp cage_sa/tuned/scans.cpp
  cage_sa/tuned/shape_classes.cpp cage_sa/tuned/small_load_decoder.cpp)
target_link_libraries(packlab_solvers PUBLIC packlab_model OpenMP::OpenMP_CXX PRIVATE hwy::hwy)
