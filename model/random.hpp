#pragma once

#include <Random123/philox.h>

#include <cstdint>
#include <utility>

#include "model/host_device.hpp"

namespace packlab {

/// The Philox stream of one (seed, step, individual). Streams share no state, so what one draws does not depend on
/// the thread, device or machine that draws it, nor on the order in which streams are used.
class Random {
public:
    PACKLAB_HOST_DEVICE Random(std::uint64_t seed, std::uint64_t step, std::uint32_t individual)
        : key_{{low_half(seed), high_half(seed)}}, counter_{{0, individual, low_half(step), high_half(step)}} {}

    PACKLAB_HOST_DEVICE std::uint32_t next() {
        if (used_ == words_per_block) {
            block_ = philox4x32(counter_, key_);
            ++counter_.v[0];
            used_ = 0;
        }
        return block_.v[used_++];
    }

    /// Uniform in [0, bound), without bias (Lemire's method).
    PACKLAB_HOST_DEVICE std::uint32_t below(std::uint32_t bound) {
        std::uint64_t product = std::uint64_t{next()} * bound;
        while (low_half(product) < bound && low_half(product) < (0 - bound) % bound) {
            product = std::uint64_t{next()} * bound;
        }
        return high_half(product);
    }

    /// Uniform in [0, 1).
    PACKLAB_HOST_DEVICE double unit() { return next() * 0x1p-32; }

    template <class Sequence>
    void shuffle(Sequence& sequence) {
        for (auto size = static_cast<std::uint32_t>(sequence.size()); size > 1; --size) {
            std::swap(sequence[size - 1], sequence[below(size)]);
        }
    }

private:
    static constexpr int words_per_block = 4;

    PACKLAB_HOST_DEVICE static std::uint32_t low_half(std::uint64_t word) { return static_cast<std::uint32_t>(word); }
    PACKLAB_HOST_DEVICE static std::uint32_t high_half(std::uint64_t word) { return low_half(word >> 32U); }

    philox4x32_key_t key_;
    philox4x32_ctr_t counter_;
    philox4x32_ctr_t block_{};
    int used_ = words_per_block;
};

}  // namespace packlab
