#pragma once

#include "solvers/common/boxes.hpp"
#include "solvers/common/solver.hpp"

namespace packlab {

/// Across a flat strip, and along it.
struct Extent {
    Length width = 0;
    Length height = 0;

    bool operator==(const Extent&) const = default;
};

/// A flat strip-packing instance, seen with its open side as the height. No piece turns.
class StripPieces {
public:
    explicit StripPieces(const Instance& instance);

    /// `corners` has each piece's offset from the strip's origin.
    [[nodiscard]] Packing packing_at(const std::vector<Extent>& corners) const;

    Length width;
    std::vector<Extent> pieces;

private:
    const Instance& instance_;
    Boxes boxes_;
    std::size_t along_;
};

/// Refuses boxes, in the solver's name.
Refusal unless_flat(std::string_view solver, const Instance& instance);

}  // namespace packlab
