#pragma once

#include "solvers/auto/patterns/pricer.hpp"

namespace packlab::patterns {

/// Copies of a kind, in its shortest turn.
struct Bundle {
    std::uint32_t kind = 0;
    Size turn{};
    std::int64_t count = 0;
    double worth = 0;  ///< Of one.
    Weight weight = 0;

    [[nodiscard]] Length length() const { return count * turn[0]; }
};

void append_to_row(std::vector<Placement>& row, const Bundle& bundle, std::int64_t count);

/// Many good rows, for lengths that are too fine for an exact table. The two longest pieces of a row are tried in every
/// way, and the rest comes from a table that keeps one row for each range of lengths. It proves nothing, and knows no
/// weights.
Offer price_long_rows(std::vector<Bundle> wholes, Length room, int level);

}  // namespace packlab::patterns
