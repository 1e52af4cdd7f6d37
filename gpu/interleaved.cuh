#pragma once

#include "gpu/runtime.cuh"
#include "solvers/gsa/cell.hpp"

namespace packlab::gpu {

/// A list whose elements lie `stride` apart.
template <class Element>
struct Strided {
    Element* first;
    unsigned stride;

    PACKLAB_HOST_DEVICE Element& operator[](unsigned index) const { return first[index * stride]; }
    PACKLAB_HOST_DEVICE Strided operator+(unsigned count) const { return {first + count * stride, stride}; }
};

/// The layout of gsa's lists on a GPU: the first element of every cell's, then the second, and so on. So the threads of
/// a warp, which go through their lists in step, read and write neighbouring words.
struct Interleaved {
    template <class Element>
    using List = Strided<Element>;

    template <class Element>
    PACKLAB_HOST_DEVICE static Strided<Element> of_cell(Element* all, unsigned cell, const gsa::Rules& rules) {
        return {all + cell, rules.side * rules.side};
    }

    /// Working memory is interleaved within a block.
    template <class Element>
    __device__ static Strided<Element> starting_at(Element* first, const gsa::Rules& /*rules*/) {
        return {first, blockDim.x};
    }

    __device__ static void copy(Strided<gsa::Record> from, Strided<gsa::Record> to, unsigned count) {
        // The lists might overlap for all that the compiler knows, so it would wait for each load before the next.
        constexpr unsigned at_once = 8;
        for (unsigned first = 0; first < count; first += at_once) {
            gsa::Record records[at_once];
            for (unsigned i = 0; i < at_once; ++i) {
                records[i] = from[min(first + i, count - 1)];
            }
            for (unsigned i = 0; i < at_once && first + i < count; ++i) {
                to[first + i] = records[i];
            }
        }
    }
};

}  // namespace packlab::gpu
