#include "solvers/common/rows.hpp"

#include <algorithm>

namespace packlab {
namespace {

/// A row runs along `across`; rows lie side by side along `beside` and make a layer; layers follow along `deep`.
class RowPacker {
public:
    RowPacker(const Instance& instance, const ContainerType& container, std::size_t deep, Length start)
        : room_(container.size),
          allowance_(container.max_weight.value_or(INT64_MAX)),
          deep_(deep),
          across_(deep == 0 ? 1 : 0),
          beside_(3 - deep - across_),
          keeps_to_floor_(needs_support(instance)) {
        at_[deep] = reach_[deep] = start;
    }

    /// False if there is no room left for it.
    bool add(std::uint32_t index, const Kind& kind, Bin& bin) {
        const Size size = std::ranges::min(
            kind.turns, {}, [&](const Size& turn) { return std::pair(!fits_within(turn, room_), turn[deep_]); });
        Position at = at_;
        Position reach = reach_;
        if (at[across_] + size[across_] > room_[across_]) {
            at[across_] = 0;
            at[beside_] = reach[beside_];
        }
        if (at[beside_] + size[beside_] > room_[beside_] || (keeps_to_floor_ && beside_ == 2 && at[2] > 0)) {
            at[across_] = at[beside_] = reach[beside_] = 0;
            at[deep_] = reach[deep_];
        }
        if (!fits_within(size, room_) || at[deep_] + size[deep_] > room_[deep_] || kind.weight > allowance_ ||
            (keeps_to_floor_ && at[2] > 0)) {
            return false;
        }
        bin.placements.push_back({index, at, size});
        allowance_ -= kind.weight;
        at[across_] += size[across_];
        reach[beside_] = std::max(reach[beside_], at[beside_] + size[beside_]);
        reach[deep_] = std::max(reach[deep_], at[deep_] + size[deep_]);
        at_ = at;
        reach_ = reach;
        return true;
    }

private:
    Size room_;
    Weight allowance_;
    std::size_t deep_;
    std::size_t across_;
    std::size_t beside_;
    bool keeps_to_floor_;
    Position at_{};
    Position reach_{};
};

}  // namespace

void complete_in_rows(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin>& bins) {
    const bool is_strip = instance.problem == Problem::strip_packing;
    std::vector<std::int64_t> used(instance.containers.size());
    for (const Bin& bin : bins) {
        ++used[bin.container];
    }
    std::optional<RowPacker> rows;
    if (is_strip) {
        bins.resize(1);
        rows.emplace(instance, instance.containers.front(), open_axis(instance),
                     length_used(bins.front(), open_axis(instance)));
    }
    const auto open_bin_for = [&](const Kind& kind) {
        for (std::size_t index = 0; index < used.size() && !is_strip; ++index) {
            const ContainerType& container = instance.containers[index];
            const std::int64_t stock =
                instance.problem == Problem::bin_packing ? container.quantity.value_or(max_items) : 1;
            if (used[index] < stock && kind.fits(container)) {
                ++used[index];
                bins.push_back({index, {}});
                rows.emplace(instance, container, 0, 0);
                return true;
            }
        }
        return false;
    };
    for (const auto& [index, count] : demands_beyond(kinds, bins)) {
        const auto add = [&, index = index] { return rows && rows->add(index, kinds[index], bins.back()); };
        for (std::int64_t left = count; left > 0 && (add() || (open_bin_for(kinds[index]) && add())); --left) {
        }
    }
}

}  // namespace packlab
