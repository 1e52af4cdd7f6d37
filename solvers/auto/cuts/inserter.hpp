#pragma once

#include "solvers/auto/cuts/forest.hpp"

namespace packlab::cuts {

/// Puts loose nodes into the gaps of some sheets.
class Inserter {
public:
    Inserter(Forest& forest, const std::vector<Kind>& kinds) : forest_(forest), kinds_(kinds) {}

    /// No gap that is too small for all of the `loose` nodes is of interest, nor for the pieces in them.
    void begin(std::span<const NodeIndex> sheets, std::span<const NodeIndex> loose);

    /// `tightness` is how much a gap's size counts beside the waste of a bad match. False if it has no place.
    bool insert(NodeIndex loose, double tightness, double noise, Random& random);

    double work = 0;  ///< Roughly in microseconds.

private:
    void include(NodeIndex loose);
    void list_gaps_of(NodeIndex sheet);

    Forest& forest_;
    const std::vector<Kind>& kinds_;
    double least_area_ = 0;
    Sides least_sides_{};
    std::vector<Gap> gaps_;
};

}  // namespace packlab::cuts
