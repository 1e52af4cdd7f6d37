#pragma once

// All that the back ends use of the CUDA runtime. It avoids the <<<>>> syntax, so that their sources are also plain
// C++ and the tests can run them on the CPU.

#include <cuda_runtime.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

namespace packlab::gpu {

inline void check(cudaError_t status) {
    if (status == cudaErrorMemoryAllocation) {
        throw std::bad_alloc();
    }
    if (status != cudaSuccess) {
        throw std::runtime_error(std::string("CUDA: ") + cudaGetErrorString(status));
    }
}

struct Limits {
    unsigned multiprocessors;
    std::size_t shared_bytes;  ///< Of one block.
    bool has_memory_pool;
};

inline const Limits& limits() {
    const auto attribute = [](cudaDeviceAttr name) {
        int value = 0;
        check(cudaDeviceGetAttribute(&value, name, 0));
        return static_cast<unsigned>(value);
    };
    static const Limits found{attribute(cudaDevAttrMultiProcessorCount),
                              attribute(cudaDevAttrMaxSharedMemoryPerBlockOptin),
                              attribute(cudaDevAttrMemoryPoolsSupported) != 0};
    return found;
}

/// Getting memory from the driver takes longer than a small run, so a pool keeps some from one run to the next.
inline cudaMemPool_t memory_pool() {
    static const cudaMemPool_t pool = [] {
        std::uint64_t kept_bytes = std::uint64_t{64} << 20U;
        cudaMemPool_t usual{};
        check(cudaDeviceGetDefaultMemPool(&usual, 0));
        check(cudaMemPoolSetAttribute(usual, cudaMemPoolAttrReleaseThreshold, &kept_bytes));
        return usual;
    }();
    return pool;
}

/// Device memory. It starts with no particular content.
template <class Element>
class DeviceArray {
public:
    explicit DeviceArray(std::size_t size) {
        void* memory = nullptr;
        const std::size_t bytes = std::max<std::size_t>(size, 1) * sizeof(Element);
        check(is_pooled_ ? cudaMallocFromPoolAsync(&memory, bytes, memory_pool(), nullptr)
                         : cudaMalloc(&memory, bytes));
        data_ = static_cast<Element*>(memory);
    }

    ~DeviceArray() { is_pooled_ ? cudaFreeAsync(data_, nullptr) : cudaFree(data_); }
    DeviceArray(const DeviceArray&) = delete;
    DeviceArray& operator=(const DeviceArray&) = delete;

    [[nodiscard]] Element* data() const { return data_; }

    /// Waits for the queued kernels, then copies the first elements out.
    void copy_to(std::span<Element> host) const {
        if (!host.empty()) {
            check(cudaMemcpy(host.data(), data_, host.size_bytes(), cudaMemcpyDeviceToHost));
        }
    }

    void copy_from(std::span<const Element> host) {
        if (!host.empty()) {
            check(cudaMemcpy(data_, host.data(), host.size_bytes(), cudaMemcpyHostToDevice));
        }
    }

private:
    bool is_pooled_ = limits().has_memory_pool;
    Element* data_ = nullptr;
};

__device__ inline unsigned thread_index() {
    return blockIdx.x * blockDim.x + threadIdx.x;
}

#ifdef __CUDACC__
inline constexpr unsigned warp_size = 32;

/// The block's, as many bytes as its launch asked for.
__device__ inline void* shared_memory() {
    extern __shared__ uint4 memory[];
    return memory;
}
#else
using harness::shared_memory;
using harness::warp_size;
#endif

inline constexpr unsigned whole_warp = ~0U;

__device__ inline unsigned lane() {
    return threadIdx.x % warp_size;
}

__device__ inline unsigned warp() {
    return threadIdx.x / warp_size;
}

struct Geometry {
    unsigned blocks;
    unsigned threads_per_block;
    std::size_t shared_bytes = 0;
    bool is_cooperative = false;  ///< The blocks wait for one another, so all must run at once.
};

/// At least so many threads, which need nothing of one another.
inline Geometry whole_warps_for(unsigned threads) {
    return {(threads + warp_size - 1) / warp_size, warp_size};
}

/// Queues the kernel.
template <auto kernel, class... Arguments>
void launch(const Geometry& geometry, const Arguments&... arguments) {
    if (geometry.shared_bytes > 0) {
        static const cudaError_t allowed = cudaFuncSetAttribute(kernel, cudaFuncAttributeMaxDynamicSharedMemorySize,
                                                                static_cast<int>(limits().shared_bytes));
        check(allowed);
    }
    cudaLaunchAttribute cooperation{};
    cooperation.id = cudaLaunchAttributeCooperative;
    cooperation.val.cooperative = geometry.is_cooperative ? 1 : 0;
    cudaLaunchConfig_t config{};
    config.gridDim = dim3(geometry.blocks);
    config.blockDim = dim3(geometry.threads_per_block);
    config.dynamicSmemBytes = geometry.shared_bytes;
    config.attrs = &cooperation;
    config.numAttrs = 1;
    check(cudaLaunchKernelEx(&config, kernel, arguments...));
}

}  // namespace packlab::gpu
