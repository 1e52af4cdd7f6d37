#pragma once

// Gluing: looks for a packing without waste, where the volumes allow one. It joins two lumps with an equal face, or
// five that form a pinwheel, and anneals on the number of lumps that are left. It does not turn items.
//
// Invariant: every lump is a box that its items fill completely.

#include "solvers/auto/glue/joints.hpp"
#include "solvers/common/solver.hpp"

namespace packlab::glue {

inline constexpr Constraints honoured_constraints{Constraint::max_weight, Constraint::support, Constraint::guillotine,
                                                  Constraint::value};

/// By the volumes, weights and number of the items, for one container or a strip.
bool might_leave_no_waste(const Instance& instance);

/// Looks for a packing without waste, if the items have exactly the volume of the container or of a whole length of the
/// strip. It glues two lumps that have an equal face, or five that form a pinwheel, for as long as it can; then it
/// breaks some up and tries again, by simulated annealing. Items keep one orientation.
class Gluing {
public:
    /// The task's flag `glue` can turn it off.
    explicit Gluing(const Task& task);

    /// Takes about twice as long as a beam search of that level. A batch of attempts is an evaluation.
    std::optional<Packing> search(int level, Effort& effort);

private:
    struct Chain {
        Lumps lumps;
        std::uint64_t attempts = 0;
        std::uint64_t next_start = 0;
    };

    [[nodiscard]] Lumps single_items() const;
    bool advance(Chain& chain, std::uint32_t number, const Effort& effort) const;

    const Task& task_;
    Size room_{};
    std::int64_t count_;
    std::vector<Chain> chains_;
};

}  // namespace packlab::glue
