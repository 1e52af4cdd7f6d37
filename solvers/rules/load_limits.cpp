#include "solvers/rules/load_limits.hpp"

#include <numeric>

#include "solvers/rules/contacts.hpp"
#include "solvers/rules/obstacles.hpp"

namespace packlab::rules {

bool keeps_load_limits(const Instance& instance, const Bin& bin) {
    const Bin all = with_obstacles(instance, bin);
    const std::vector<Placement>& boxes = all.placements;
    const Tops tops(all);
    std::vector<std::int32_t> layers(boxes.size(), 1);
    std::vector<std::size_t> downwards(bin.placements.size());
    std::iota(downwards.begin(), downwards.end(), 0);
    std::ranges::stable_sort(downwards, std::greater{}, [&](std::size_t box) { return boxes[box].position[2]; });
    std::vector<double> loads(boxes.size());
    std::vector<Contact> contacts;
    for (const std::size_t box : downwards) {
        const Volume area = tops.find_under(boxes[box], contacts);
        if (area == 0 && boxes[box].position[2] > 0) {
            return false;
        }
        const double weight = loads[box] + static_cast<double>(instance.items[boxes[box].item].weight);
        for (const auto& [below, shared] : contacts) {
            if (boxes[below].item == no_item) {
                continue;
            }
            if (const std::int32_t most = instance.items[boxes[box].item].max_layers;
                most > 0 && boxes[below].item == boxes[box].item) {
                layers[below] = std::max(layers[below], layers[box] + 1);
                if (layers[below] > most) {
                    return false;
                }
            }
            loads[below] += weight * ratio_of(shared, area);
            const Weight max_load = instance.items[boxes[below].item].max_load.value_or(no_load_limit);
            if (!can_take(static_cast<double>(spare_of(max_load)), loads[below])) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace packlab::rules
