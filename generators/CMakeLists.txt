packlab_sources(sources)
packlab_layer(generators ${sources})
target_link_libraries(packlab_generators PUBLIC packlab_model)
