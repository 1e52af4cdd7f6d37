#pragma once

#include "model/random.hpp"
#include "solvers/auto/glue/joints.hpp"
#include "solvers/common/budget.hpp"

namespace packlab::glue {

/// Breaks some lumps up, and glues their parts again.
class Attempt {
public:
    Attempt(Lumps lumps, const Size& room, bool has_pinwheels, Random& random);

    void break_up_all();
    void break_up_any();

    /// Frees a part of another lump that has a side or a face in common with some lump.
    void free_a_partner();

    /// The smallest first, so that a lump is whole before its neighbours look for it. False if time ran out.
    bool glue_all(const Effort& effort);

    Lumps& lumps() { return lumps_; }

private:
    LumpPointer take_any();
    void loosen(const LumpPointer& lump);
    void break_up(const LumpPointer& lump, double chance);
    std::vector<std::size_t> path_to_a_part_like(const Size& size);
    LumpPointer glue_last();

    Lumps lumps_;
    Lumps loose_;  ///< Those that have yet to look for a partner. Some may be glued already.
    Size room_;
    bool has_pinwheels_;
    Random& random_;
    std::array<std::size_t, 3> axes_{0, 1, 2};
};

}  // namespace packlab::glue
