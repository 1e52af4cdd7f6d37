#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>

#include "model/packing.hpp"

namespace packlab::tests {
namespace {

bool are_apart(const Placement& a, const Placement& b) {
    return std::ranges::any_of(std::array{0, 1, 2}, [&](int axis) {
        return a.position[axis] + a.size[axis] <= b.position[axis] ||
               b.position[axis] + b.size[axis] <= a.position[axis];
    });
}

bool place_rest(const std::vector<ItemType>& boxes, const Size& room, std::vector<Placement>& placed) {
    if (placed.size() == boxes.size()) {
        return true;
    }
    for (const Size& size : fitting_orientations(boxes[placed.size()], {.size = room})) {
        const Size places{room[0] - size[0] + 1, room[1] - size[1] + 1, room[2] - size[2] + 1};
        for (Length place = 0; place < volume_of(places); ++place) {
            const Placement box{
                0, {place % places[0], place / places[0] % places[1], place / places[0] / places[1]}, size};
            if (std::ranges::all_of(placed, [&](const Placement& other) { return are_apart(box, other); })) {
                placed.push_back(box);
                if (place_rest(boxes, room, placed)) {
                    return true;
                }
                placed.pop_back();
            }
        }
    }
    return false;
}

}  // namespace

std::vector<ItemType> boxes_of(const Instance& instance) {
    std::vector<ItemType> boxes;
    for (const ItemType& item : instance.items) {
        boxes.insert(boxes.end(), item.quantity, item);
    }
    std::ranges::sort(boxes, std::greater{}, [](const ItemType& box) { return volume_of(box.size); });
    return boxes;
}

bool fits_by_brute_force(const std::vector<ItemType>& boxes, const ContainerType& container) {
    Volume volume = 0;
    Weight weight = 0;
    for (const ItemType& box : boxes) {
        volume += volume_of(box.size);
        weight += box.weight;
    }
    const bool is_bar =
        container.size[1] * container.size[2] == 1 && std::ranges::all_of(boxes, [](const ItemType& box) {
            return box.size[1] * box.size[2] == 1 && box.rotations == no_rotation;
        });
    std::vector<Placement> placed;
    return volume <= volume_of(container.size) && weight <= container.max_weight.value_or(weight) &&
           (is_bar || place_rest(boxes, container.size, placed));
}

double least_cost_by_brute_force(const Instance& instance) {
    const std::vector<ItemType> boxes = boxes_of(instance);
    const std::vector<double> costs = container_costs(instance);
    std::vector<double> least(std::size_t{1} << boxes.size(), INFINITY);
    for (std::size_t set = 1; set < least.size(); ++set) {
        std::vector<ItemType> chosen;
        for (std::size_t box = 0; box < boxes.size(); ++box) {
            chosen.insert(chosen.end(), set >> box & 1U, boxes[box]);
        }
        for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
            least[set] = std::min(least[set], least[part] + least[set - part]);
        }
        for (std::size_t type = 0; type < costs.size(); ++type) {
            least[set] = costs[type] < least[set] && fits_by_brute_force(chosen, instance.containers[type])
                             ? costs[type]
                             : least[set];
        }
    }
    return least.back();
}

}  // namespace packlab::tests
