# packlab_layer(FOLDER SOURCES...) defines the library packlab_FOLDER.
# Its include path holds a link to that one folder, so "FOLDER/x.hpp" is found only by targets that link to it.
# That is how the build enforces the arrows of docs/architecture.md.
function(packlab_layer folder)
  add_library(packlab_${folder} STATIC ${ARGN})
  set(view ${PROJECT_BINARY_DIR}/include/${folder})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${view}/${folder} SYMBOLIC)
  target_include_directories(packlab_${folder} PUBLIC ${view})
endfunction()
