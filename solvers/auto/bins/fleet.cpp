#include "solvers/auto/bins/fleet.hpp"

#include "model/bounds.hpp"

namespace packlab::bins {

Fleet::Fleet(const Instance& of, Length kerf)
    : instance(of), kinds(kinds_of(of)), volume(volume_of(demands_of(kinds))), kerf_in_sizes(kerf) {
    for (const Kind& kind : kinds) {
        count += kind.count;
    }
    for (const ContainerType& container : instance.containers) {
        stock.push_back(instance.problem == Problem::bin_packing ? container.quantity.value_or(max_items) : 1);
    }
    if (instance.problem != Problem::strip_packing) {
        cost_step = packlab::cost_step(instance);
        costs = container_costs(instance);
        for (const ContainerType& container : instance.containers) {
            capacities.push_back(static_cast<double>(packlab::volume_of(container.size)));
        }
    }
}

Draft Fleet::draft_of(std::vector<Bin> bins) const {
    std::erase_if(bins, [](const Bin& bin) { return bin.placements.empty(); });
    Draft draft{std::move(bins)};
    draft.volume_left = net_volume_of(demands_beyond(kinds, draft.bins));
    for (const Bin& bin : draft.bins) {
        draft.cost += costs.empty() ? static_cast<double>(length_used(bin, open_axis(instance))) : costs[bin.container];
    }
    return draft;
}

Draft Fleet::draft_by(std::string_view method, std::vector<Bin> bins) const {
    Draft draft = draft_of(std::move(bins));
    draft.found_by = method;
    return draft;
}

double Fleet::volume_in(const Bin& bin) const {
    double sum = 0;
    for (const Placement& placement : bin.placements) {
        sum += kinds[placement.item].volume;
    }
    return sum;
}

double Fleet::volume_of(const std::vector<Demand>& demands) const {
    double sum = 0;
    for (const Demand& demand : demands) {
        sum += kinds[demand.kind].volume * static_cast<double>(demand.count);
    }
    return sum;
}

double Fleet::net_volume_of(const std::vector<Demand>& demands) const {
    if (kerf_in_sizes == 0) {
        return volume_of(demands);
    }
    double sum = 0;
    for (const auto& [kind, copies] : demands) {
        sum += static_cast<double>(packlab::net_volume_of(kinds[kind].turns.front(), kerf_in_sizes) * copies);
    }
    return sum;
}

std::vector<std::int64_t> Fleet::stock_after(const std::vector<Bin>& bins) const {
    std::vector<std::int64_t> left = stock;
    for (const Bin& bin : bins) {
        --left[bin.container];
    }
    return left;
}

double Fleet::least_cost_from(double bound) const {
    return in_cost_steps(bound, cost_step);
}

Fleet Fleet::beyond(const std::vector<Bin>& bins) const {
    Fleet rest = *this;
    rest.stock = stock_after(bins);
    for (const Bin& bin : bins) {
        for (const Placement& placement : bin.placements) {
            --rest.kinds[placement.item].count;
            --rest.count;
        }
    }
    rest.volume = volume_of(demands_of(rest.kinds));
    return rest;
}

}  // namespace packlab::bins
