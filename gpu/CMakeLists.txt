# Always compiled, so that a machine with the toolkit checks it too.
add_library(packlab_gpu_absent OBJECT without_cuda.cpp)

if(PACKLAB_HAS_CUDA)
  # One unit, since nvcc spends most of its time on the headers.
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/kernels.cu)
  file(CONFIGURE OUTPUT ${unit}
    CONTENT "#include \"gpu/cage_decoder.cu\"\n#include \"gpu/device.cu\"\n#include \"gpu/gsa_grid.cu\"\n")
  packlab_layer(gpu ${unit})
  if(NOT CMAKE_CUDA_ARCHITECTURES)
    # A driver that is older than the toolkit cannot compile its PTX. So there is real code for Turing and for the first
    # GPU of each later generation, which runs on that whole generation; and PTX for those still to come.
    execute_process(COMMAND ${CMAKE_CUDA_COMPILER} --list-gpu-code OUTPUT_VARIABLE known)
    string(REGEX MATCHALL "sm_(75|[89]0|[1-9][0-9]0)" codes "${known}")
    list(REMOVE_DUPLICATES codes)
    foreach(code IN LISTS codes ITEMS compute_75)
      target_compile_options(packlab_gpu PRIVATE --generate-code=arch=compute_75,code=${code})
    endforeach()
  endif()
  set_target_properties(packlab_gpu PROPERTIES CUDA_STANDARD 20 CUDA_STANDARD_REQUIRED ON)
  # A fused multiply-add would round otherwise than the host does.
  target_compile_options(packlab_gpu PRIVATE --fmad=false -Xcompiler=-Wall,-Wextra)
else()
  packlab_layer(gpu $<TARGET_OBJECTS:packlab_gpu_absent>)
endif()
target_link_libraries(packlab_gpu PUBLIC packlab_solvers)

target_include_directories(packlab_gpu_absent PRIVATE ${PROJECT_BINARY_DIR}/include/gpu)
target_link_libraries(packlab_gpu_absent PRIVATE packlab_solvers)
