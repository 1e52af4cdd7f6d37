packlab_layer(model
  bin_bound.cpp bounds.cpp conversion.cpp decimal.cpp errors.cpp instance.cpp instance_draft.cpp packing.cpp parameters.cpp rotation.cpp
  units.cpp
  formats/benchmark_files.cpp formats/csv.cpp formats/encoding.cpp formats/files.cpp formats/instance_file.cpp formats/instance_json.cpp formats/json.cpp
  formats/node.cpp formats/number_rows.cpp formats/packing_json.cpp formats/text.cpp formats/utf8.cpp
  sheets/columns.cpp sheets/sheet.cpp sheets/spelling.cpp sheets/table.cpp
  verifier/box_tree.cpp verifier/guillotine.cpp verifier/verifier.cpp)
target_include_directories(packlab_model SYSTEM PUBLIC $<BUILD_INTERFACE:${RANDOM123_INCLUDE_DIR}>)
target_link_libraries(packlab_model PUBLIC fmt::fmt PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# It has no hot loops that -O3 would help, and compiles sooner.
target_compile_options(packlab_model PRIVATE $<$<CONFIG:Release>:-O2>)
