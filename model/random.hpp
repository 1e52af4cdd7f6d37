#pragma once

#include <Random123/philox.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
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
#ifdef __CUDA_ARCH__
        // A variable index would move the whole stream from registers to memory.
        const int word = used_++;
        return word < 2 ? (word == 0 ? block_.v[0] : block_.v[1]) : (word == 2 ? block_.v[2] : block_.v[3]);
#else
        return block_.v[used_++];
#endif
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
    PACKLAB_HOST_DEVICE double unit() {
        return next() * 0x1p-32;
    }

    /// Uniform 16-bit numbers, eight from each block.
    void fill(std::span<std::uint16_t> numbers) {
        constexpr std::size_t per_block = 2 * words_per_block;
        for (std::size_t start = 0; start < numbers.size(); start += per_block) {
            const philox4x32_ctr_t block = philox4x32(counter_, key_);
            ++counter_.v[0];
            std::array<std::uint16_t, per_block> halves{};
            for (std::size_t i = 0; i < per_block; ++i) {
                halves[i] = static_cast<std::uint16_t>(block.v[i / 2] >> (16 * (i % 2)));
            }
            if (start + per_block <= numbers.size()) {
                std::copy_n(halves.begin(), per_block, &numbers[start]);
            } else {
                std::copy_n(halves.begin(), numbers.size() - start, &numbers[start]);
            }
        }
    }

    template <class Sequence>
    void shuffle(Sequence& sequence) {
        for (auto size = static_cast<std::uint32_t>(sequence.size()); size > 1; --size) {
            std::swap(sequence[size - 1], sequence[below(size)]);
        }
    }

private:
    static constexpr int words_per_block = 4;

    PACKLAB_HOST_DEVICE static std::uint32_t low_half(std::uint64_t word) {
        return static_cast<std::uint32_t>(word);
    }
    PACKLAB_HOST_DEVICE static std::uint32_t high_half(std::uint64_t word) {
        return low_half(word >> 32U);
    }

    philox4x32_key_t key_;
    philox4x32_ctr_t counter_;
    philox4x32_ctr_t block_{};
    int used_ = words_per_block;
};

}  // namespace packlab
