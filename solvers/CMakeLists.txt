packlab_sources(sources)
packlab_layer(solvers ${sources})
target_link_libraries(packlab_solvers PUBLIC packlab_model OpenMP::OpenMP_CXX PRIVATE hwy::hwy ${CLP_LIBRARY} ${COIN_UTILS_LIBRARY})
target_include_directories(packlab_solvers SYSTEM PRIVATE ${CLP_INCLUDE_DIR})
target_compile_definitions(packlab_solvers PRIVATE "${PACKLAB_VECTOR_TARGETS}")
# GCC's own vectors, made of a few scalars at a time, only slow these.
set_source_files_properties(spaces/first_fit_scans.cpp best_match/open_bins_scans.cpp dblf/decoder_scans.cpp
  auto/blocks/loader_scans.cpp PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
packlab_optimise_files_lightly(packlab_solvers "^auto/(choice/(method|method_table)|auto|refusals|reductions/[a-z_]+)\\.cpp$")
