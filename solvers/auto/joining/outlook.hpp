#pragma once

#include "solvers/auto/patterns/pricer.hpp"

namespace packlab::joining {

using Sides = std::array<Length, 2>;

/// A kind in one turn.
struct Piece {
    std::size_t demand = 0;
    Sides size{};
    double merit = 0;  ///< Its worth, less a price for being scarce.
};

/// What the rest of a sheet might still give, beside a block. It comes from a table of the best layouts without limits
/// on the copies, on a grid that may be coarse, so it is a guide and no bound.
class Outlook {
public:
    Outlook(const std::vector<Piece>& pieces, const Sides& sheet, double most_cells);

    [[nodiscard]] float beside(std::size_t axis, Length along, Length across) const {
        return beside_[axis][cell_of(across, 1 - axis) * cells_[axis] + cell_of(along, axis)];
    }

    double work = 0;

private:
    [[nodiscard]] std::size_t cell_of(Length length, std::size_t axis) const {
        // The nearest, without the cost of a call to lround.
        return static_cast<std::size_t>(static_cast<std::int64_t>(2 * static_cast<double>(length) * scale_[axis]) + 1) /
               2;
    }

    std::array<double, 2> scale_{};
    std::array<std::size_t, 2> cells_{};
    std::array<std::vector<float>, 2> beside_;  ///< With rows along each axis, since blocks are scanned so.
};

}  // namespace packlab::joining
