#pragma once

// As much of the CUDA runtime as gpu/ uses, on the CPU: a small device with three multiprocessors.

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <map>
#include <utility>

#include "threads.hpp"

// NOLINTBEGIN(readability-identifier-naming, bugprone-reserved-identifier): the names are CUDA's.
#define __global__
#define __device__
#define __launch_bounds__(threads)
#define CUDART_VERSION 12000

enum cudaError_t {
    cudaSuccess,
    cudaErrorMemoryAllocation,
    cudaErrorInvalidValue,
    cudaErrorInvalidConfiguration,
    cudaErrorInsufficientDriver
};
enum cudaMemcpyKind { cudaMemcpyHostToDevice, cudaMemcpyDeviceToHost };
enum cudaDeviceAttr {
    cudaDevAttrMultiProcessorCount,
    cudaDevAttrMaxSharedMemoryPerBlockOptin,
    cudaDevAttrMemoryPoolsSupported
};
enum cudaMemPoolAttr { cudaMemPoolAttrReleaseThreshold };
enum cudaFuncAttribute { cudaFuncAttributeMaxDynamicSharedMemorySize };
enum cudaLaunchAttributeID { cudaLaunchAttributeCooperative };

using cudaMemPool_t = void*;
using cudaStream_t = void*;
using std::min;

struct dim3 {
    dim3() = default;
    explicit dim3(unsigned size) : x(size) {}
    unsigned x = 1;
};

struct cudaLaunchAttribute {
    cudaLaunchAttributeID id;
    struct {
        int cooperative;
    } val;
};

struct cudaLaunchConfig_t {
    dim3 gridDim;
    dim3 blockDim;
    std::size_t dynamicSmemBytes;
    cudaLaunchAttribute* attrs;
    unsigned numAttrs;
};

struct cudaFuncAttributes {};

struct cudaDeviceProp {
    const char* name;
    int major;
    int minor;
};

inline dim3 gridDim;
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
inline constexpr unsigned multiprocessors = 3;
inline constexpr unsigned shared_bytes = 12'000;  ///< Enough for cage-sa's lists of 256 boxes, and not for 384.
inline Threads* threads = nullptr;
inline bool is_cooperative = false;

inline void* shared_memory() {
    return threads->shared_memory();
}

/// In any other launch a GPU would fail, and here the thread ends up waiting in vain.
inline void wait_for_grid() {
    if (is_cooperative || threadIdx.x > 0) {
        threads->wait_for_grid();
    }
}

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

template <class Kernel>
cudaError_t cudaFuncSetAttribute(Kernel /*kernel*/, cudaFuncAttribute /*attribute*/, int /*value*/) {
    return cudaSuccess;
}

inline cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int /*device*/) {
    *value = std::array<int, 3>{harness::multiprocessors, harness::shared_bytes, 1}[attribute];
    return cudaSuccess;
}

inline cudaError_t cudaDeviceSynchronize() {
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

inline cudaError_t cudaDeviceGetDefaultMemPool(cudaMemPool_t* /*pool*/, int /*device*/) {
    return cudaSuccess;
}

inline cudaError_t cudaMemPoolSetAttribute(cudaMemPool_t /*pool*/, cudaMemPoolAttr /*attribute*/, void* /*value*/) {
    return cudaSuccess;
}

inline cudaError_t cudaMallocFromPoolAsync(void** memory, std::size_t size, cudaMemPool_t /*pool*/,
                                           cudaStream_t /*stream*/) {
    return cudaMalloc(memory, size);
}

inline cudaError_t cudaFreeAsync(void* memory, cudaStream_t /*stream*/) {
    return cudaFree(memory);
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
    gridDim = config->gridDim;
    blockDim = config->blockDim;
    harness::is_cooperative = config->attrs->val.cooperative != 0;
    if (gridDim.x == 0 || blockDim.x == 0 || blockDim.x > 1024 || config->dynamicSmemBytes > harness::shared_bytes ||
        (harness::is_cooperative && gridDim.x > harness::multiprocessors)) {
        return cudaErrorInvalidConfiguration;
    }
    harness::Threads threads(gridDim.x, blockDim.x, config->dynamicSmemBytes,
                             static_cast<std::uint32_t>(++harness::launches));
    harness::threads = &threads;
    threads.run([&] { kernel(arguments...); },
                [](unsigned thread) {
                    blockIdx.x = thread / blockDim.x;
                    threadIdx.x = thread % blockDim.x;
                });
    harness::threads = nullptr;
    return cudaSuccess;
}

inline void __syncthreads() {
    harness::threads->wait_for_block();
}

inline bool __any_sync(unsigned /*mask*/, bool is_true) {
    const auto votes = harness::threads->exchange(is_true ? 1 : 0);
    return std::ranges::count(votes, 1) > 0;
}

template <class Number>
Number __shfl_xor_sync(unsigned /*mask*/, Number value, unsigned distance) {
    const unsigned lane = threadIdx.x % harness::warp_size;
    return static_cast<Number>(harness::threads->exchange(value)[lane ^ distance]);
}

template <class Number>
Number atomicMin(Number* address, Number value) {
    return std::exchange(*address, std::min(*address, value));
}
// NOLINTEND(readability-identifier-naming, bugprone-reserved-identifier)
