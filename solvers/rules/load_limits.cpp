#include "solvers/rules/load_limits.hpp"

#include <numeric>

#include "solvers/rules/contacts.hpp"

namespace packlab::rules {

bool keeps_load_limits(const Instance& instance, const Bin& bin) {
    const std::vector<Placement>& boxes = bin.placements;
    const Tops tops(bin);
    std::vector<std::size_t> downwards(boxes.size());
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
