#include "reports/plan/shopping_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/sawing/sawing.hpp"
#include "model/sheets/csv.hpp"
#include "model/units.hpp"

namespace packlab::reports {

namespace {

Offcut as_stock(const Instance& instance, const Bin& bin, const std::string& material, const Board& board) {
    const ContainerType& stock = instance.containers[bin.container];
    Region clean{board.position, board.size};
    // The far end of a bar was never trimmed.
    clean.size[0] -= instance.dimensions == 1 && clean.end(0) == stock.size[0]
                         ? std::min(trim_of(instance, stock), clean.size[0] - 1)
                         : 0;
    Offcut offcut{material, clean.size};
    for (const Region& defect : stock.obstacles) {
        Region within;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            within.position[axis] = std::max(defect.position[axis], clean.position[axis]) - clean.position[axis];
            within.size[axis] =
                std::min(defect.end(axis), clean.end(axis)) - clean.position[axis] - within.position[axis];
        }
        if (defect.meets(clean)) {
            offcut.defects +=
                fmt::format("{}{} at {}", offcut.defects.empty() ? "" : "; ", lengths_text(instance, within.size, "x"),
                            lengths_text(instance, within.position, " "));
        }
    }
    return offcut;
}

void add_banding(const Layout& layout, const ItemType& item, double copies, ShoppingList& list) {
    const auto banding = layout.bandings.find(item.id);
    for (std::size_t edge = 0; banding != layout.bandings.end() && edge < banding->second.edges.size(); ++edge) {
        const auto& [edges, finished] = banding->second;
        const double unit = to_double({1, layout.instance.length_places});
        if (!edges[edge].empty()) {
            list.banding[edges[edge]] += copies * (finished.empty() ? static_cast<double>(item.size[edge / 2])
                                                                    : to_double(finished[edge / 2]) / unit);
        }
    }
}

}  // namespace

ShoppingList shopping_list(const Layout& layout) {
    const Instance& instance = layout.instance;
    const std::vector<double> costs = container_costs(instance);
    const Length shortest_side = shortest_item_side(instance);
    ShoppingList list;
    for (const auto& [bin, numbers] : repeats_in(layout.packing)) {
        const Sawing sawing = is_sawn(instance) ? sawing_of(instance, *bin, shortest_side) : Sawing{};
        const std::string material = material_of(layout, *bin);
        const auto copies = static_cast<double>(numbers.size());
        for (StockTotal* const total :
             {&list.all, &list.by_material[material], &list.by_stock[{material, bin->container}]}) {
            total->count += std::ssize(numbers);
            total->cost += copies * costs[bin->container];
            total->area += copies * static_cast<double>(volume_of(size_in_use(instance, *bin)));
            total->cuts += std::ssize(numbers) * std::ssize(sawing.cuts);
            for (const Placement& part : bin->placements) {
                total->area_of_parts += copies * static_cast<double>(volume_of(part.size));
            }
            for (const Cut& cut : sawing.cuts) {
                total->cut_length += copies * static_cast<double>(cut.board.size[1 - cut.axis]);
            }
        }
        for (const Placement& part : bin->placements) {
            add_banding(layout, instance.items[part.item], copies, list);
        }
        for (const Board& offcut : sawing.offcuts) {
            list.offcuts[as_stock(instance, *bin, material, offcut)] += std::ssize(numbers);
            list.largest_offcut =
                std::ranges::max(list.largest_offcut.value_or(offcut.size), offcut.size, {}, volume_of);
        }
    }
    return list;
}

std::string cut_length_text(const Layout& layout, const StockTotal& total) {
    return long_length_text(layout, total.cut_length);
}

std::string long_length_text(const Layout& layout, double length) {
    length *= to_double({1, layout.instance.length_places});
    const Unit* const own = unit_named(layout.length_unit, Quantity::length);
    if (own == nullptr) {
        return fmt::format("{:.0f}", length);
    }
    const Unit& large = *unit_named(own->name == "in" || own->name == "ft" ? "ft" : "m", Quantity::length);
    return fmt::format("{:.1f} {}", length * ratio_of(own->worth, large.worth), large.name);
}

std::string offcuts_csv(const Layout& layout) {
    const std::string unit = layout.length_unit.empty() ? "" : " (" + layout.length_unit + ")";
    const std::map<Offcut, std::int64_t> offcuts = shopping_list(layout).offcuts;
    const bool has_defects = std::ranges::any_of(offcuts, [](const auto& each) { return !each.first.defects.empty(); });
    std::string text =
        fmt::format("Name,Length{},{}Quantity,Cost,Material,Thickness,Trim{}\n", unit,
                    layout.instance.dimensions == 2 ? "Width" + unit + "," : "", has_defects ? ",Defects" + unit : "");
    int number = 0;
    for (const auto& [offcut, count] : offcuts) {
        const auto& [material, size, defects] = offcut;
        const auto board = layout.boards.find(material);
        const auto [name, thickness] =
            board != layout.boards.end() ? board->second : std::array<std::string, 2>{material};
        text += fmt::format("offcut {},{},{},0,{},{},0{}\n", ++number, lengths_text(layout.instance, size, ","), count,
                            csv_field(name), csv_field(thickness), has_defects ? "," + csv_field(defects) : "");
    }
    return marked_as_utf8(text);
}

}  // namespace packlab::reports
