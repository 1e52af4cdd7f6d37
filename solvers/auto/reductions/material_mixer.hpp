#pragma once

#include "solvers/auto/bins/repacking.hpp"
#include "solvers/auto/choice/choice.hpp"

namespace packlab::reductions {

/// Repacks bins of all materials together, each with one material and any items that have none. So it moves stock and
/// such items from one material to another, which their own searches cannot.
class MaterialMixer {
public:
    /// The task must outlive it.
    explicit MaterialMixer(const Subproblem& task);
    MaterialMixer(const MaterialMixer&) = delete;
    MaterialMixer& operator=(const MaterialMixer&) = delete;
    ~MaterialMixer() = default;

    /// Works for about that many microseconds. It returns better bins than these, if it finds some in time. Both name
    /// items.
    std::optional<std::vector<Bin>> improve(const std::vector<Bin>& bins, double work, const Effort& effort);

    /// Whether a small order has long stopped improving.
    [[nodiscard]] bool has_given_up() const;

private:
    Instance lifted_;  ///< Without materials, for the choice of a filler.
    Subproblem task_;
    bins::Fleet fleet_;
    bins::Repacking repacking_;
    std::uint64_t turns_ = 0;
    double idle_work_ = 0;
};

}  // namespace packlab::reductions
