#include "solvers/common/kinds.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "solvers/common/settle.hpp"

namespace packlab {
namespace {

void keep_within_weight(std::vector<Kind>& kinds, Weight allowance) {
    std::vector<Kind*> by_density(kinds.size());
    std::ranges::transform(kinds, by_density.begin(), [](Kind& kind) { return &kind; });
    std::ranges::stable_sort(by_density, {},
                             [](const Kind* kind) { return static_cast<double>(kind->weight) / kind->volume; });
    for (Kind* const kind : by_density) {
        kind->count = kind->weight > 0 ? std::min(kind->count, allowance / kind->weight) : kind->count;
        allowance -= kind->count * kind->weight;
    }
    std::erase_if(kinds, [](const Kind& kind) { return kind.count == 0; });
}

}  // namespace

bool Kind::fits(const ContainerType& container) const {
    return container.quantity != 0 && weight <= container.max_weight.value_or(weight) &&
           std::ranges::any_of(turns, [&](const Size& turn) { return fits_within(turn, container.size); });
}

std::vector<Kind> kinds_of(const Instance& instance) {
    const bool weight_counts =
        std::ranges::any_of(instance.containers, [](const auto& type) { return type.max_weight.has_value(); });
    std::vector<Kind> each;
    each.reserve(instance.items.size());
    for (std::size_t index = 0; index < instance.items.size(); ++index) {
        const ItemType& item = instance.items[index];
        Kind kind{orientations(item.size, item.rotations),
                  item.quantity,
                  weight_counts ? item.weight : 0,
                  static_cast<double>(volume_of(item.size)),
                  {{index, item.quantity}}};
        if (item.quantity > 0 &&
            std::ranges::any_of(instance.containers, [&](const auto& type) { return kind.fits(type); })) {
            std::ranges::sort(kind.turns);
            each.push_back(std::move(kind));
        }
    }
    std::ranges::sort(each, std::greater{}, [&](const Kind& kind) {
        return std::tie(kind.volume, kind.turns, kind.weight, instance.items[kind.items.front().first].id);
    });
    std::vector<Kind> kinds;
    for (Kind& kind : each) {
        if (kinds.empty() || kinds.back().turns != kind.turns || kinds.back().weight != kind.weight) {
            kinds.push_back(std::move(kind));
        } else {
            kinds.back().count += kind.count;
            kinds.back().items.push_back(kind.items.front());
        }
    }
    if (instance.problem == Problem::strip_packing && weight_counts) {
        keep_within_weight(kinds, instance.containers.front().max_weight.value_or(0));
    }
    return kinds;
}

std::vector<Demand> demands_of(const std::vector<Kind>& kinds) {
    std::vector<Demand> demands;
    demands.reserve(kinds.size());
    for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
        demands.push_back({kind, kinds[kind].count});
    }
    return demands;
}

std::vector<Demand> demands_beyond(const std::vector<Kind>& kinds, const std::vector<Bin>& bins) {
    std::vector<Demand> demands = demands_of(kinds);
    for (const Bin& bin : bins) {
        for (const Placement& placement : bin.placements) {
            --demands[placement.item].count;
        }
    }
    std::erase_if(demands, [](const Demand& demand) { return demand.count == 0; });
    return demands;
}

Packing packing_of_kinds(const Instance& instance, const std::vector<Kind>& kinds, std::vector<Bin> bins) {
    struct Cursor {
        std::size_t member = 0;
        std::int64_t used = 0;
    };
    std::vector<Cursor> cursors(kinds.size());
    for (Bin& bin : bins) {
        if (instance.dimensions == 3) {
            settle(bin.placements);
        }
        for (Placement& placement : bin.placements) {
            const Kind& kind = kinds[placement.item];
            Cursor& cursor = cursors[placement.item];
            if (cursor.used++ == kind.items[cursor.member].second) {
                cursor = {cursor.member + 1, 1};
            }
            placement.item = kind.items[cursor.member].first;
        }
    }
    return packing_of(instance, std::move(bins));
}

}  // namespace packlab
