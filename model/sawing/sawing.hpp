#pragma once

// The cuts that part a sheet or a bar into its pieces.

#include "model/packing.hpp"

namespace packlab {

/// A rectangle of a sheet, or a length of a bar.
struct Board {
    Position position{};
    Size size{};
};

/// From edge to edge of a board that earlier cuts have left.
struct Cut {
    Board board;
    std::size_t axis = 0;  ///< It lies across this.

    /// From the board's low edge to the blade, which takes the kerf beyond it. Negative if the blade only shaves that
    /// edge.
    Length fence = 0;

    int stage = 0;  ///< 0 for the trim.
};

struct Sawing {
    std::vector<Cut> cuts;       ///< In an order in which they can be sawn.
    std::vector<Board> offcuts;  ///< The usable ones, the largest first.

    [[nodiscard]] Volume largest_offcut() const { return offcuts.empty() ? 0 : volume_of(offcuts.front().size); }

    /// The cuts that take less than that blade's width off a board.
    [[nodiscard]] std::int64_t shavings(Length blade) const;
};

/// Whether the instance's layouts are all meant for a saw.
bool is_sawn(const Instance& instance);

/// Of any item. It looks at them all, so it is found once and not for each sheet.
Length shortest_item_side(const Instance& instance);

/// Within the stages, and starting in the direction that leaves the larger offcut. Needs a valid bin that `is_sawn`.
/// An offcut is usable if its sides reach the `shortest_item_side`, kept between a 25th and a tenth of the stock's;
/// or else the instance's `min_offcut`.
Sawing sawing_of(const Instance& instance, const Bin& bin, Length shortest_side);

}  // namespace packlab
