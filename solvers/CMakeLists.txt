packlab_layer(solvers
  common/boxes.cpp common/budget.cpp common/evaluation.cpp common/solver.cpp common/strip_pieces.cpp
  spaces/first_fit_scans.cpp spaces/fit_table.cpp spaces/plain_first_fit.cpp spaces/space.cpp
  auto/auto.cpp
  best_match/best_match_ga.cpp best_match/decoder.cpp best_match/open_bins_scans.cpp best_match/operators.cpp
  best_match/plain_open_bins.cpp
  brkga/brkga.cpp brkga/decoder.cpp
  cage_sa/annealing.cpp cage_sa/cage_sa.cpp cage_sa/cargo.cpp
  cage_sa/plain/lists.cpp cage_sa/plain/openmp_decoder.cpp cage_sa/plain/sequential_decoder.cpp
  cage_sa/tuned/incremental_decoder.cpp cage_sa/tuned/position_list.cpp cage_sa/tuned/scans.cpp
  cage_sa/tuned/shape_classes.cpp cage_sa/tuned/small_load_decoder.cpp
  dblf/dblf.cpp dblf/dblf_ga.cpp dblf/decoder_scans.cpp dblf/plain_decoder.cpp dblf/strip.cpp
  ffdh/ffdh.cpp
  gsa/grid.cpp gsa/gsa.cpp gsa/slicing_tree.cpp)
target_link_libraries(packlab_solvers PUBLIC packlab_model OpenMP::OpenMP_CXX PRIVATE hwy::hwy)
# Each instruction set is compiled apart. Processors from before SSE4 get the scalar code.
target_compile_definitions(packlab_solvers PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)
# GCC's own vectors, made of a few scalars at a time, only slow these.
set_source_files_properties(spaces/first_fit_scans.cpp best_match/open_bins_scans.cpp dblf/decoder_scans.cpp
  PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
