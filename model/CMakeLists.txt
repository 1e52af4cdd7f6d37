packlab_layer(model
  bin_bound.cpp bounds.cpp decimal.cpp errors.cpp instance.cpp instance_draft.cpp packing.cpp parameters.cpp rotation.cpp
  formats/benchmark_files.cpp formats/csv.cpp formats/files.cpp formats/instance_file.cpp formats/instance_json.cpp formats/json.cpp
  formats/node.cpp formats/number_rows.cpp formats/packing_json.cpp formats/text.cpp formats/utf8.cpp
  verifier/box_tree.cpp verifier/guillotine.cpp verifier/verifier.cpp)
target_include_directories(packlab_model SYSTEM PUBLIC ${RANDOM123_INCLUDE_DIR})
target_link_libraries(packlab_model PUBLIC fmt::fmt PRIVATE nlohmann_json::nlohmann_json)
