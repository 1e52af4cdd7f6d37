packlab_sources(sources)
packlab_layer(model ${sources})
target_include_directories(packlab_model SYSTEM PUBLIC $<BUILD_INTERFACE:${RANDOM123_INCLUDE_DIR}>)
target_link_libraries(packlab_model PUBLIC fmt::fmt PRIVATE ${UTF8PROC_LIBRARY} $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# It has no hot loops that -O3 would help, and compiles sooner.
target_compile_options(packlab_model PRIVATE $<$<CONFIG:Release>:-O2>)
packlab_optimise_files_lightly(packlab_model "^(sheets|formats)/")
