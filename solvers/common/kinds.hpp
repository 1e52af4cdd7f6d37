#pragma once

#include "model/packing.hpp"
#include "solvers/rules/load_limits.hpp"

namespace packlab {

/// Items that differ only in name, or in the order in which their sides are listed.
struct Kind {
    std::vector<Size> turns;
    std::int64_t count = 0;
    Weight weight = 0;  ///< 0 if no constraint asks for it.
    double volume = 0;
    std::vector<std::pair<std::size_t, std::int64_t>> items;  ///< Each with its quantity.
    Weight max_load = no_limit;
    std::int32_t stop = 0;
    std::optional<double> value;  ///< If it is that, and not the volume, which is to be packed.
    std::int32_t material = 0;
    bool floor_only = false;
    std::int32_t max_layers = no_count;
    std::int32_t max_per_container = no_count;
    std::int32_t group = 0;

    static constexpr Weight no_limit = rules::no_load_limit;
    static constexpr std::int32_t no_count = INT32_MAX;

    [[nodiscard]] double worth() const { return value.value_or(volume); }

    [[nodiscard]] bool fits(const ContainerType& container) const;
};

/// Some boxes of one kind.
struct Demand {
    std::uint32_t kind = 0;
    std::int64_t count = 0;

    auto operator<=>(const Demand&) const = default;
};

/// The kinds of the items that fit some container, the largest first. The order of the items makes no difference.
/// A strip with a weight limit gets those that are lightest for their volume, as many as it can take.
std::vector<Kind> kinds_of(const Instance& instance);

/// Every box.
std::vector<Demand> demands_of(const std::vector<Kind>& kinds);

/// What the bin holds, by rising kind.
std::vector<Demand> contents_of(const Bin& bin);

/// The boxes that the bins lack.
std::vector<Demand> demands_beyond(const std::vector<Kind>& kinds, const std::vector<Bin>& bins);

/// From bins whose placements name kinds. Boxes settle, and so come in an order in which they can be loaded. A load
/// that must be balanced is moved to where it is.
Packing packing_of_kinds(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin> bins);

/// The inverse: from bins whose placements name items.
std::vector<Bin> bins_of_kinds(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin> bins);

/// Of a piece without the kerf that was added to its sides. A flat piece's or a bar's other sides are 1, and got none.
inline Volume net_volume_of(Size size, Length kerf) {
    for (Length& side : size) {
        side -= side > kerf ? kerf : 0;
    }
    return volume_of(size);
}

/// What `packing_of_kinds` may take on a slow core.
inline double seconds_to_finish(std::int64_t boxes) {
    constexpr double seconds_per_box = 4e-7;
    return seconds_per_box * static_cast<double>(boxes);
}

inline bool needs_support(const Instance& instance) {
    return instance.dimensions == 3 && instance.support.digits > 0;
}

/// Whether the order in which boxes are stacked and lined up matters: by their strength, stop or weight.
bool has_loading_rules(const Instance& instance);

/// Whether a packing can be wrong though its boxes fit: by `support`, or by those rules.
inline bool has_placing_rules(const Instance& instance) {
    return needs_support(instance) || has_loading_rules(instance);
}

/// In container loading, the objective of a unit of the kinds' worth.
double objective_per_worth(const Instance& instance);

/// Of all boxes in the bins.
double worth_of(const std::vector<Kind>& kinds, const std::vector<Bin>& bins);

}  // namespace packlab
