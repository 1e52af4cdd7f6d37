#pragma once

// All that the back ends use of the CUDA runtime. It avoids the <<<>>> syntax, so that their sources are also plain
// C++ and the tests can run them on the CPU.

#include <cuda_runtime.h>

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

/// Device memory. It starts with no particular content.
template <class Element>
class DeviceArray {
public:
    explicit DeviceArray(std::size_t size) {
        void* memory = nullptr;
        check(cudaMalloc(&memory, size * sizeof(Element)));
        data_ = static_cast<Element*>(memory);
    }

    ~DeviceArray() { cudaFree(data_); }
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
        check(cudaMemcpy(data_, host.data(), host.size_bytes(), cudaMemcpyHostToDevice));
    }

private:
    Element* data_ = nullptr;
};

__device__ inline unsigned thread_index() {
    return blockIdx.x * blockDim.x + threadIdx.x;
}

/// Queues the kernel on at least `threads` threads, in whole blocks.
template <class... Parameters, class... Arguments>
void launch(void (*kernel)(Parameters...), unsigned threads, const Arguments&... arguments) {
    constexpr unsigned block_size = 64;
    cudaLaunchConfig_t config{};
    config.blockDim = dim3(threads < block_size ? threads : block_size);
    config.gridDim = dim3((threads + block_size - 1) / block_size);
    check(cudaLaunchKernelEx(&config, kernel, arguments...));
}

}  // namespace packlab::gpu
