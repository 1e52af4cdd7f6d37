#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/geometry.hpp"

namespace packlab::skyline {

/// For one side of some slots: which of them have it at most so long, as sets of bits.
class SideSets {
public:
    /// A side of 0 is that of an empty slot, which is in no set.
    void assign(const std::vector<Length>& sides) {
        constexpr Length longest_in_table = 1 << 16;
        sides_ = sides;
        if (lengths_.empty()) {
            lengths_ = sides;
            lengths_.push_back(0);
            std::ranges::sort(lengths_);
            lengths_.erase(std::unique(lengths_.begin(), lengths_.end()), lengths_.end());
            for (Length length = 0; lengths_.back() < longest_in_table && length < lengths_.back(); ++length) {
                ranks_.push_back(searched_rank_of(length));
            }
        }
        words_ = sides.size() / 64 + 1;
        sets_.assign(lengths_.size() * words_, 0);
        for (std::size_t slot = 0; slot < sides.size(); ++slot) {
            flip(slot, entry_of(sides[slot]), lengths_.size());
        }
    }

    void swap(std::size_t first, std::size_t second) {
        const std::size_t a = entry_of(sides_[first]);
        const std::size_t b = entry_of(sides_[second]);
        flip(first, std::min(a, b), std::max(a, b));
        flip(second, std::min(a, b), std::max(a, b));
        std::swap(sides_[first], sides_[second]);
    }

    /// How many different sides are at most that long.
    [[nodiscard]] std::uint32_t rank_of(Length length) const {
        if (length >= lengths_.back()) {
            return static_cast<std::uint32_t>(lengths_.size() - 1);
        }
        return ranks_.empty() ? searched_rank_of(length) : ranks_[std::max<Length>(0, length)];
    }

    [[nodiscard]] Length length_at(std::size_t rank) const { return lengths_[rank]; }
    [[nodiscard]] const std::uint64_t* up_to(std::size_t rank) const { return &sets_[rank * words_]; }

    /// The slots with exactly that side are those in the first set and not in the second.
    [[nodiscard]] std::array<const std::uint64_t*, 2> around(Length length) const {
        const std::uint32_t rank = rank_of(length);
        return {up_to(rank), up_to(rank - (rank > 0 && lengths_[rank] == length ? 1 : 0))};
    }

    [[nodiscard]] Length side_of(std::size_t slot) const { return sides_[slot]; }

private:
    [[nodiscard]] std::uint32_t searched_rank_of(Length length) const {
        return static_cast<std::uint32_t>(std::upper_bound(lengths_.begin() + 1, lengths_.end(), length) -
                                          lengths_.begin() - 1);
    }

    /// The first set that has it.
    [[nodiscard]] std::size_t entry_of(Length side) const { return side > 0 ? rank_of(side) : lengths_.size(); }

    void flip(std::size_t slot, std::size_t first_rank, std::size_t end_rank) {
        for (std::size_t rank = first_rank; rank < end_rank; ++rank) {
            sets_[rank * words_ + slot / 64] ^= std::uint64_t{1} << (slot % 64);
        }
    }

    std::vector<Length> sides_;
    std::vector<Length> lengths_;  ///< Each once, rising, from 0.
    std::vector<std::uint32_t> ranks_;
    std::size_t words_ = 0;
    std::vector<std::uint64_t> sets_;
};

}  // namespace packlab::skyline
