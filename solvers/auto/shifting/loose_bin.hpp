#pragma once

#include <utility>

#include "solvers/auto/shifting/leeway.hpp"
#include "solvers/common/kinds.hpp"

namespace packlab::shifting {

/// A bin whose boxes shift to let another in.
class LooseBin {
public:
    /// How a box can enter, and which boxes must leave for it.
    struct Entry {
        Placement placement;
        Boxes leaving = 0;
        std::optional<std::size_t> lifted;  ///< The one of them that was left out of the leeway.
        double cost = 0;
    };

    void reset(const std::vector<Kind>& kinds, const ContainerType& container, std::span<const Placement> boxes,
               Random& random);

    /// With no box leaving but perhaps the `lifted` one. `turn` picks the orientation that is tried first.
    std::optional<Entry> entry_for(std::uint32_t kind, std::optional<std::size_t> lifted, std::uint32_t turn);

    /// With the boxes leaving whose `costs` add up to least, if that is below `limit`.
    std::optional<Entry> cheapest_entry_for(std::uint32_t kind, std::span<const double> costs, double limit,
                                            std::uint32_t turn);

    /// The new box comes last. The others keep their order.
    void enter(const Entry& entry, Random& random);

    [[nodiscard]] const std::vector<Placement>& boxes() const { return boxes_; }
    const Leeway& leeway() { return leeway_without(std::nullopt); }
    [[nodiscard]] double free_volume() const { return free_volume_; }

    /// Roughly the microseconds since the last call, by its own count.
    double take_work() { return std::exchange(work_, 0); }

private:
    const Leeway& leeway_without(std::optional<std::size_t> lifted);
    [[nodiscard]] bool has_capacity_for(const Kind& kind, Boxes leaving) const;
    void refresh(Random& random);

    const std::vector<Kind>* kinds_ = nullptr;
    const ContainerType* container_ = nullptr;
    std::vector<Placement> boxes_;
    double free_volume_ = 0;
    Weight allowance_ = 0;
    Precedences precedences_;
    std::vector<Leeway> leeways_;  ///< Without each box, and then with all.
    Boxes measured_ = 0;
    double work_ = 0;
};

}  // namespace packlab::shifting
