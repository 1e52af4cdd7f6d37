#include "solvers/rules/support.hpp"

#include "solvers/rules/contacts.hpp"
#include "solvers/rules/obstacles.hpp"

namespace packlab::rules {
namespace {

/// Calls visit(resting, base) for each box above the floor.
template <class Visit>
void for_each_base(const Bin& bin, const Visit& visit) {
    const Tops tops(bin);
    std::vector<Contact> contacts;
    for (const Placement& box : bin.placements) {
        if (box.position[2] > 0 && box.item != no_item) {
            visit(tops.find_under(box, contacts), Volume{box.size[0]} * box.size[1]);
        }
    }
}

}  // namespace

bool keeps_support(const Bin& bin, Decimal support) {
    bool is_kept = true;
    for_each_base(bin, [&](Volume resting, Volume base) { is_kept = is_kept && is_supported(resting, base, support); });
    return is_kept;
}

double least_support_of(const Instance& instance, const Packing& packing) {
    double least = 1;
    for (const Bin& bin : packing.bins) {
        for_each_base(with_obstacles(instance, bin),
                      [&](Volume resting, Volume base) { least = std::min(least, ratio_of(resting, base)); });
    }
    return least;
}

}  // namespace packlab::rules
