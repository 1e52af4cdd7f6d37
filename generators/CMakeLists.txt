packlab_layer(generators br.cpp cube_cut.cpp dorband.cpp drafts.cpp generator.cpp mpv.cpp nice_path.cpp)
target_link_libraries(packlab_generators PUBLIC packlab_model)
