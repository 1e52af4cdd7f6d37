packlab_layer(solvers
  common/boxes.cpp common/budget.cpp common/evaluation.cpp common/kinds.cpp common/rows.cpp
  common/settle.cpp common/solver.cpp common/strip_pieces.cpp
  spaces/first_fit_scans.cpp spaces/fit_table.cpp spaces/plain_first_fit.cpp spaces/space.cpp
  auto/auto.cpp auto/container.cpp auto/guillotine_strip.cpp auto/many_bins.cpp auto/strip.cpp auto/strip_racers.cpp
  bins/bin_racer.cpp bins/fleet.cpp bins/race.cpp bins/repacking.cpp bins/sequence.cpp
  blocks/beam.cpp blocks/bearing.cpp blocks/block_set.cpp blocks/block_table.cpp blocks/campaign.cpp blocks/cargo.cpp
  blocks/filler.cpp blocks/joining.cpp blocks/joining_scans.cpp blocks/loader_scans.cpp blocks/shortening.cpp blocks/tuning.cpp
  cuts/annealing.cpp cuts/coarsening.cpp cuts/filler.cpp cuts/forest.cpp cuts/inserter.cpp cuts/patchwork.cpp
  cuts/shelves.cpp
  stacks/restacking.cpp stacks/row_finder.cpp stacks/stacker.cpp stacks/stock.cpp
  shifting/ejection.cpp shifting/filler.cpp shifting/leeway.cpp shifting/loose_bin.cpp
  glue/attempt.cpp glue/gluing.cpp glue/joints.cpp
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
target_compile_definitions(packlab_solvers PRIVATE "HWY_DISABLED_TARGETS=(HWY_SSSE3$<$<CONFIG:Sanitize>:|HWY_SSE4|HWY_AVX2>)")
# GCC's own vectors, made of a few scalars at a time, only slow these.
set_source_files_properties(spaces/first_fit_scans.cpp best_match/open_bins_scans.cpp dblf/decoder_scans.cpp
  blocks/loader_scans.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
