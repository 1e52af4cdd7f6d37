#include "reports/plan/shopping_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/sawing/sawing.hpp"
#include "model/sheets/csv.hpp"
#include "model/units.hpp"

namespace packlab::reports {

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
        for (const Board& offcut : sawing.offcuts) {
            list.offcuts[{material, offcut.size}] += std::ssize(numbers);
            list.largest_offcut =
                std::ranges::max(list.largest_offcut.value_or(offcut.size), offcut.size, {}, volume_of);
        }
    }
    return list;
}

std::string cut_length_text(const Layout& layout, const StockTotal& total) {
    const double length = total.cut_length * to_double({1, layout.instance.length_places});
    const Unit* const own = unit_named(layout.length_unit, Quantity::length);
    if (own == nullptr) {
        return fmt::format("{:.0f}", length);
    }
    const Unit& large = *unit_named(own->name == "in" || own->name == "ft" ? "ft" : "m", Quantity::length);
    return fmt::format("{:.1f} {}", length * ratio_of(own->worth, large.worth), large.name);
}

std::string offcuts_csv(const Layout& layout) {
    const std::string unit = layout.length_unit.empty() ? "" : " (" + layout.length_unit + ")";
    std::string text = fmt::format("Name,Length{},{}Quantity,Cost,Material,Thickness\n", unit,
                                   layout.instance.dimensions == 2 ? "Width" + unit + "," : "");
    int number = 0;
    for (const auto& [offcut, count] : shopping_list(layout).offcuts) {
        const auto& [material, size] = offcut;
        const auto board = layout.boards.find(material);
        const auto [name, thickness] =
            board != layout.boards.end() ? board->second : std::array<std::string, 2>{material};
        text += fmt::format("offcut {},{},{},0,{},{}\n", ++number, lengths_text(layout.instance, size, ","), count,
                            csv_field(name), csv_field(thickness));
    }
    return marked_as_utf8(text);
}

}  // namespace packlab::reports
