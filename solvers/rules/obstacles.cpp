#include "solvers/rules/obstacles.hpp"

#include <algorithm>
#include <utility>

namespace packlab::rules {

std::vector<Region> bays_of(const ContainerType& container) {
    constexpr std::size_t most_bays = 64;
    std::vector<Region> bays{{{}, container.size}};
    const auto holds = [](const Region& outer, const Region& inner) {
        return outer.position[0] <= inner.position[0] && outer.position[1] <= inner.position[1] &&
               outer.end(0) >= inner.end(0) && outer.end(1) >= inner.end(1);
    };
    for (const Region& obstacle : container.obstacles) {
        std::vector<Region> parts;
        for (const Region& bay : std::exchange(bays, {})) {
            parts.insert(parts.end(), bay.meets(obstacle) ? 0 : 1, bay);
            for (std::size_t axis = 0; axis < 2 && bay.meets(obstacle); ++axis) {
                parts.emplace_back(bay).size[axis] = obstacle.position[axis] - bay.position[axis];
                parts.emplace_back(bay).position[axis] = obstacle.end(axis);
                parts.back().size[axis] = bay.end(axis) - obstacle.end(axis);
            }
        }
        std::erase_if(parts, [](const Region& part) { return part.size[0] <= 0 || part.size[1] <= 0; });
        std::ranges::stable_sort(parts, std::greater{},
                                 [](const Region& part) { return Volume{part.size[0]} * part.size[1]; });
        for (const Region& part : parts) {
            if (bays.size() < most_bays &&
                std::ranges::none_of(bays, [&](const Region& bay) { return holds(bay, part); })) {
                bays.push_back(part);
            }
        }
    }
    return bays;
}

Bin with_obstacles(const Instance& instance, Bin bin) {
    for (const auto& [position, size] : instance.containers[bin.container].obstacles) {
        bin.placements.push_back({no_item, position, size});
    }
    return bin;
}

}  // namespace packlab::rules
