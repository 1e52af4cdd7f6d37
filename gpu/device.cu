#include <cuda_runtime.h>

#include "gpu/gpu.hpp"

namespace packlab::gpu {
namespace {

__global__ void probe() {}

Refusal look_for_device() {
    int count = 0;
    cudaError_t status = cudaGetDeviceCount(&count);
    if (status == cudaErrorInsufficientDriver) {
        return "no CUDA device: no NVIDIA driver for CUDA " + toolkit_version() + " was found";
    }
    if (status == cudaSuccess) {
        // Fails on a device that is older than the architectures of this build.
        cudaFuncAttributes attributes{};
        status = cudaFuncGetAttributes(&attributes, probe);
    }
    if (status != cudaSuccess) {
        return std::string("no CUDA device: ") + cudaGetErrorString(status);
    }
    return std::nullopt;
}

}  // namespace

Refusal unavailable() {
    static const Refusal reason = look_for_device();
    return reason;
}

std::string device_name() {
    cudaDeviceProp properties{};
    return cudaGetDeviceProperties(&properties, 0) == cudaSuccess ? properties.name : "";
}

std::string toolkit_version() {
    return std::to_string(CUDART_VERSION / 1000) + "." + std::to_string(CUDART_VERSION % 1000 / 10);
}

}  // namespace packlab::gpu
