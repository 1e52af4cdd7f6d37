#pragma once

// Cut trees: ruin and recreate on slicing trees, for flat pieces with guillotine cuts. Simulated annealing judges a
// step by the pieces that are left over. A tree has no positions, so all of a sheet's slack is on offer at every node.
//
// Invariant: each tree fits its sheet within the stages, so every state can be cut.

#include "solvers/common/packers.hpp"

namespace packlab::cuts {

/// Puts each piece, the larger first, into the gap that it fits best.
std::unique_ptr<Filler> make_filler(const std::vector<Kind>& kinds, int stages = 0,
                                    std::optional<std::size_t> first_cut = {});

/// Ruin and recreate on the slicing trees, by simulated annealing on the pieces that are left over.
std::unique_ptr<Squeezer> make_squeezer(const std::vector<Kind>& kinds, int stages = 0,
                                        std::optional<std::size_t> first_cut = {});

/// The same for one sheet of hundreds of pieces or more. Its tight regions move only as wholes, for a while.
std::unique_ptr<Squeezer> make_patch_squeezer(const std::vector<Kind>& kinds);

}  // namespace packlab::cuts
