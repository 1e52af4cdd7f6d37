#pragma once

#include "solvers/gsa/cell.hpp"

namespace packlab::gpu {

/// A list whose elements lie `stride` apart.
template <class Element>
struct Strided {
    Element* first;
    std::size_t stride;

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
        return starting_at(all + cell, rules);
    }

    template <class Element>
    PACKLAB_HOST_DEVICE static Strided<Element> starting_at(Element* first, const gsa::Rules& rules) {
        return {first, std::size_t{rules.side} * rules.side};
    }

    PACKLAB_HOST_DEVICE static void copy(Strided<gsa::Record> from, Strided<gsa::Record> to, unsigned count) {
        for (unsigned index = 0; index < count; ++index) {
            to[index] = from[index];
        }
    }
};

}  // namespace packlab::gpu
