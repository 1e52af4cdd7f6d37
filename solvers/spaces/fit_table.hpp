#pragma once

#include <bit>
#include <optional>

#include "solvers/spaces/packed.hpp"

namespace packlab::spaces {

/// For each axis and length, a row with a bit for each step of an order whose box is no longer than that. So the boxes
/// that fit a room are the bits that three rows share. One bit past the last step is set in every row.
class FitTable {
public:
    /// A row is a multiple of this many words.
    static constexpr std::size_t chunk = SpaceList::padding;
    static constexpr unsigned word_bits = 64;

    /// The boxes' sides must be at most `longest_packed`.
    explicit FitTable(const Boxes& boxes);

    /// What `arrange` will allocate.
    [[nodiscard]] std::size_t bytes() const { return turns_ * turn_stride_ * sizeof(Word); }

    [[nodiscard]] std::size_t row_words() const { return row_words_; }

    void arrange(const Order& order);

    /// All that a search needs, to be held in registers.
    struct View {
        const Word* bits;
        std::array<const std::uint32_t*, 3> offsets;
        Size longest;
        std::size_t turn_stride;  ///< A box's first, second... orientation each have their own rows, this far apart.
        std::size_t turns;
        bool sorts_sides;  ///< Then a room's sides must be sorted too.

        [[nodiscard]] const Word* row(std::size_t axis, Length length) const {
            return bits + offsets[axis][std::min(length, longest[axis])];
        }
    };

    /// Valid until the next `arrange`.
    [[nodiscard]] View view() const;

private:
    /// Where the rows of one axis are. The first is for a room that is shorter than every box.
    struct Scale {
        std::size_t start = 0;
        std::size_t end = 0;
        std::vector<std::uint32_t> offsets;  ///< Of the row for each length, up to the longest box.
    };

    const Boxes& boxes_;
    std::size_t row_words_;
    std::array<Scale, 3> scales_;
    std::size_t turns_ = 1;
    std::size_t turn_stride_ = 0;
    std::vector<std::vector<std::size_t>> own_rows_;  ///< Of each type: the offsets of the rows where its bit starts.
    std::vector<Word> bits_;
};

inline void clear_bit(std::vector<Word>& row, Word step) {
    row[step / FitTable::word_bits] &= ~(Word{1} << (step % FitTable::word_bits));
}

/// Nothing if the bin's sides are too long to pack into words, or if the table would be too large.
std::optional<FitTable> fit_table_for(const Boxes& boxes, const Size& bin);

}  // namespace packlab::spaces
