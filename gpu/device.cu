#include <cuda_runtime.h>

#include "gpu/gpu.hpp"

namespace packlab::gpu {
namespace {

__global__ void probe() {}

/// For a card that is older than every architecture of a default build.
std::string hint_for_old_card() {
    constexpr int turing = 75;
    cudaDeviceProp card{};
    if (cudaGetDeviceProperties(&card, 0) != cudaSuccess || 10 * card.major + card.minor >= turing) {
        return "";
    }
    return std::string("; ") + card.name +
           " is older than Turing, for which CUDA 13 has no code: build with CUDA 12 and " +
           "-DCMAKE_CUDA_ARCHITECTURES=" + std::to_string(10 * card.major + card.minor);
}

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
        return std::string("no CUDA device: ") + cudaGetErrorString(status) + hint_for_old_card();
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
