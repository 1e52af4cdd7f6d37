#include "solvers/auto/blocks/slabs.hpp"

#include <algorithm>
#include <map>

namespace packlab::blocks {
namespace {

struct Group {
    std::vector<Demand> demands;
    double volume = 0;
    double weight = 0;
    Length longest = 0;  ///< The least length that takes each of its kinds.

    void add(const Group& other) {
        demands.insert(demands.end(), other.demands.begin(), other.demands.end());
        volume += other.volume;
        weight += other.weight;
        longest = std::max(longest, other.longest);
    }
};

/// From the front. Boxes without a stop go in first.
std::vector<Group> stops_of(const std::vector<Kind>& kinds) {
    std::map<std::int32_t, Group, std::greater<>> stops;
    for (const auto& [index, count] : demands_of(kinds)) {
        const Kind& kind = kinds[index];
        const auto copies = static_cast<double>(count);
        stops[kind.stop == 0 ? INT32_MAX : kind.stop].add(
            {{{index, count}}, kind.volume * copies, static_cast<double>(kind.weight) * copies, kind.turns.front()[0]});
    }
    std::vector<Group> groups;
    std::ranges::transform(stops, std::back_inserter(groups), [](const auto& stop) { return stop.second; });
    return groups;
}

/// Neighbours join until each slab is a few boxes long, since each loses a part of a box's length at its end.
std::vector<Group> slabs_of(const std::vector<Group>& stops, double length_per_volume) {
    constexpr double fewest_boxes_along = 3;
    const auto is_thin = [&](const Group& group) {
        return group.volume * length_per_volume < fewest_boxes_along * static_cast<double>(group.longest);
    };
    std::vector<Group> slabs;
    for (const Group& stop : stops) {
        (slabs.empty() || !is_thin(slabs.back()) ? slabs.emplace_back() : slabs.back()).add(stop);
    }
    if (slabs.size() > 1 && is_thin(slabs.back())) {
        slabs[slabs.size() - 2].add(slabs.back());
        slabs.pop_back();
    }
    return slabs;
}

}  // namespace

Slabs::Slabs(const Instance& instance, const std::vector<Kind>& kinds, std::uint64_t seed, int threads, Effort& effort)
    : kinds_(kinds), effort_(effort), balancing_(instance, instance.containers.front()) {
    const ContainerType& container = instance.containers.front();
    const std::vector<Group> stops = stops_of(kinds);
    Group all;
    for (const Group& stop : stops) {
        all.add(stop);
    }
    const double length_per_volume = static_cast<double>(container.size[0]) / all.volume;
    const std::vector<Group> groups = slabs_of(stops, length_per_volume);
    Length start = 0;
    Weight allowance = payload_of(container).value_or(INT64_MAX);
    const double share_of_weight = std::min(1.0, static_cast<double>(allowance) / std::max(1.0, all.weight));
    for (std::size_t index = 0; groups.size() > 1 && index < groups.size(); ++index) {
        ContainerType slab{.size = container.size, .door = container.door};
        slab.size[0] =
            std::min(container.size[0] - start, 1 + static_cast<Length>(groups[index].volume * length_per_volume));
        slab.max_weight = std::min(allowance, static_cast<Weight>(groups[index].weight * share_of_weight));
        allowance -= *slab.max_weight;
        Cargo cargo(instance, kinds, groups[index].demands, slab);
        // Only the whole load has to be balanced.
        cargo.balancing = {};
        slabs_.emplace_back(std::move(cargo), start, seed, threads, effort);
        start += slab.size[0];
    }
}

std::vector<Placement> Slabs::improve() {
    std::vector<Placement> load;
    for (Slab& slab : slabs_) {
        if (const Stowage base = slab.best; !slab.is_done() && !effort_.is_spent()) {
            slab.campaign.run({.level = level_, .room = slab.cargo.room, .to_beat = base.found.volume, .base = &base},
                              [&](Stowage better) { slab.best = std::move(better); });
        }
        for (Placement box : slab.best.placements()) {
            box.position[0] += slab.start;
            load.push_back(box);
        }
    }
    ++level_;
    balancing_.trim(kinds_, load);
    return load;
}

bool Slabs::is_played_out() const {
    return std::ranges::all_of(slabs_, &Slab::is_done);
}

}  // namespace packlab::blocks
