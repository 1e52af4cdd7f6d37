#pragma once

// Three coordinates in one word, each with a spare bit above it. A subtraction then compares all three at once: a spare
// bit that is set beforehand survives unless its coordinate borrows.

#include <cstdint>
#include <vector>

#include "solvers/spaces/space.hpp"

#include "solvers/common/lane_table.hpp"

namespace packlab::spaces {

using Word = std::uint64_t;

inline constexpr unsigned field_bits = 21;
inline constexpr Length longest_packed = (Length{1} << (field_bits - 1)) - 1;

/// x is the highest field, so words compare as their positions do.
constexpr Word word_of(const Size& size) {
    return static_cast<Word>((size[0] << field_bits | size[1]) << field_bits | size[2]);
}

constexpr Size size_of(Word word) {
    const auto fields = static_cast<Length>(word);
    return {fields >> (2 * field_bits), fields >> field_bits & longest_packed, fields & longest_packed};
}

inline constexpr Word ones = word_of({1, 1, 1});
inline constexpr Word all_fields = ones * longest_packed;
inline constexpr Word spare_bits = all_fields + ones;

/// The high corner is counted from the far end. So one space holds another if none of its six fields is larger.
struct PackedSpace {
    Word low;
    Word far;

    static PackedSpace of(const Space& space) { return {word_of(space.low), all_fields - word_of(space.high)}; }
    [[nodiscard]] Space space() const { return {size_of(low), size_of(all_fields - far)}; }
    [[nodiscard]] Size size() const { return size_of(all_fields - far - low); }
};

/// Spaces as one array a word, each with a tag that is the user's.
struct SpaceList {
    /// Scans read and write whole vectors, so the arrays have this many words to spare.
    static constexpr std::size_t padding = 4;

    void reserve(std::size_t spaces) {
        if (spaces + padding > low.size()) {
            for (std::vector<Word>* const words : {&low, &far, &tag}) {
                words->resize(2 * (spaces + padding));
            }
        }
    }

    [[nodiscard]] PackedSpace operator[](std::size_t index) const { return {low[index], far[index]}; }

    void set(std::size_t index, PackedSpace space, Word its_tag) {
        low[index] = space.low;
        far[index] = space.far;
        tag[index] = its_tag;
    }

    std::vector<Word> low, far, tag;
    std::size_t count = 0;
};

/// For each mask of four lanes, the lanes that it has.
inline constexpr auto chosen_lanes = lane_table<std::int64_t, 4>();

/// The tag of a space that is of no more use. It is above all others.
inline constexpr Word useless = INT64_MAX;

}  // namespace packlab::spaces
