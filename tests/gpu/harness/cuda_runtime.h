#pragma once

// As much of the CUDA runtime as gpu/runtime.cuh uses, on the CPU. The threads of a launch run one after another in a
// shuffled order, so a kernel that depends on their order gives a wrong result. Kernels must not use barriers.

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <numeric>
#include <utility>
#include <vector>

#include "model/random.hpp"

// NOLINTBEGIN(readability-identifier-naming, bugprone-reserved-identifier): the names are CUDA's.
#define __global__
#define __device__
#define CUDART_VERSION 12000

enum cudaError_t {
    cudaSuccess,
    cudaErrorMemoryAllocation,
    cudaErrorInvalidValue,
    cudaErrorInvalidConfiguration,
    cudaErrorInsufficientDriver
};
enum cudaMemcpyKind { cudaMemcpyHostToDevice, cudaMemcpyDeviceToHost };

struct dim3 {
    dim3() = default;
    explicit dim3(unsigned size) : x(size) {}
    unsigned x = 1;
};

struct cudaLaunchConfig_t {
    dim3 gridDim;
    dim3 blockDim;
};

struct cudaFuncAttributes {};

struct cudaDeviceProp {
    const char* name;
    int major;
    int minor;
};

inline dim3 blockIdx;
inline dim3 blockDim;
inline dim3 threadIdx;

namespace harness {

inline std::map<const char*, std::size_t> allocations;
inline std::uint64_t launches = 0;
inline std::size_t bytes_copied = 0;
inline bool has_context = false;
inline constexpr int usual_capability = 90;
inline int capability = usual_capability;

inline bool is_on_device(const void* memory, std::size_t size) {
    const auto* const start = static_cast<const char*>(memory);
    auto after = allocations.upper_bound(start);
    return after != allocations.begin() && (--after, start + size <= after->first + after->second);
}

}  // namespace harness

inline const char* cudaGetErrorString(cudaError_t error) {
    return error == cudaErrorInvalidConfiguration ? "invalid configuration" : "invalid value";
}

inline cudaError_t cudaGetDeviceCount(int* count) {
    *count = 1;
    return cudaSuccess;
}

inline cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int /*device*/) {
    *properties = {"harness", harness::capability / 10, harness::capability % 10};
    return cudaSuccess;
}

inline cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* /*attributes*/, void (* /*kernel*/)()) {
    harness::has_context = true;
    return cudaSuccess;
}

inline cudaError_t cudaMalloc(void** memory, std::size_t size) {
    *memory = std::malloc(std::max<std::size_t>(size, 1));
    std::memset(*memory, 0xA5, size);
    harness::allocations[static_cast<const char*>(*memory)] = size;
    return cudaSuccess;
}

inline cudaError_t cudaFree(void* memory) {
    harness::allocations.erase(static_cast<const char*>(memory));
    std::free(memory);
    return cudaSuccess;
}

inline cudaError_t cudaMemcpy(void* to, const void* from, std::size_t size, cudaMemcpyKind kind) {
    if (harness::is_on_device(to, size) != (kind == cudaMemcpyHostToDevice) ||
        harness::is_on_device(from, size) != (kind == cudaMemcpyDeviceToHost)) {
        return cudaErrorInvalidValue;
    }
    std::memcpy(to, from, size);
    harness::bytes_copied += size;
    return cudaSuccess;
}

template <class... Parameters, class... Arguments>
cudaError_t cudaLaunchKernelEx(const cudaLaunchConfig_t* config, void (*kernel)(Parameters...),
                               const Arguments&... arguments) {
    blockDim = config->blockDim;
    if (config->gridDim.x == 0 || blockDim.x == 0 || blockDim.x > 1024) {
        return cudaErrorInvalidConfiguration;
    }
    std::vector<unsigned> threads(std::size_t{config->gridDim.x} * blockDim.x);
    std::iota(threads.begin(), threads.end(), 0);
    packlab::Random(0, ++harness::launches, 0).shuffle(threads);
    for (const unsigned thread : threads) {
        blockIdx.x = thread / blockDim.x;
        threadIdx.x = thread % blockDim.x;
        kernel(arguments...);
    }
    return cudaSuccess;
}

template <class Number>
Number atomicMin(Number* address, Number value) {
    return std::exchange(*address, std::min(*address, value));
}
// NOLINTEND(readability-identifier-naming, bugprone-reserved-identifier)
