# Always compiled, so that a machine with the toolkit checks it too.
add_library(packlab_gpu_absent OBJECT without_cuda.cpp)

if(PACKLAB_HAS_CUDA)
  packlab_layer(gpu cage_decoder.cu device.cu gsa_grid.cu)
  set_target_properties(packlab_gpu PROPERTIES CUDA_STANDARD 20 CUDA_STANDARD_REQUIRED ON)
  # A fused multiply-add would round otherwise than the host does.
  target_compile_options(packlab_gpu PRIVATE --fmad=false -Xcompiler=-Wall,-Wextra)
else()
  packlab_layer(gpu $<TARGET_OBJECTS:packlab_gpu_absent>)
endif()
target_link_libraries(packlab_gpu PUBLIC packlab_solvers)

target_include_directories(packlab_gpu_absent PRIVATE ${PROJECT_BINARY_DIR}/include/gpu)
target_link_libraries(packlab_gpu_absent PRIVATE packlab_solvers)
