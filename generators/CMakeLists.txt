packlab_layer(generators br.cpp generator.cpp)
target_link_libraries(packlab_generators PUBLIC packlab_model)
