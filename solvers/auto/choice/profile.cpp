#include "solvers/auto/choice/profile.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "model/text.hpp"
#include "solvers/auto/glue/gluing.hpp"
#include "solvers/auto/patterns/pricer.hpp"

namespace packlab::choice {

std::string_view name_of(Search search) {
    constexpr std::array<std::string_view, 8> names{
        "one container", "one sheet",    "strip",           "guillotine strip",
        "bins",          "smallest box", "very fine sizes", "one sheet with defects or max_items"};
    return names[static_cast<std::size_t>(search)];
}

Profile::Profile(Search of, const Instance& instance, const std::vector<Kind>& all_kinds)
    : search(of),
      problem(instance.problem),
      constraints(constraints_of(instance)),
      has_placing_rules(needs_support(instance) || has_effect(constraints, &Effects::is_loading_rule)),
      is_flat(instance.dimensions == 2),
      is_bar(instance.containers.front().size[1] == 1),
      is_tower(problem == Problem::strip_packing && open_axis(instance) == 2 && has_placing_rules),
      item_types(std::ssize(instance.items)),
      items(item_count(instance)),
      container_types(std::ssize(instance.containers)),
      has_scarce_stock(std::ranges::any_of(
          instance.containers, [&](const ContainerType& type) { return type.quantity.value_or(items) < items; })),
      stages(instance.stages),
      kinds(std::ssize(all_kinds)) {
    double volume = 0;
    for (const Kind& kind : all_kinds) {
        boxes += kind.count;
        volume += kind.volume * static_cast<double>(kind.count);
    }
    if (search == Search::bins && boxes > 0) {
        double capacity = 0;
        for (const ContainerType& container : instance.containers) {
            capacity += static_cast<double>(volume_of(container.size));
        }
        const auto count = static_cast<double>(boxes);
        boxes_in_a_bin = std::min(count, count * (capacity / static_cast<double>(container_types)) / volume);
    }
    if (search == Search::bins || search == Search::one_sheet) {
        is_one_row = patterns::is_one_row(instance, all_kinds);
    } else if (problem != Problem::smallest_box && problem != Problem::bin_packing) {
        might_leave_no_waste = glue::might_leave_no_waste(instance);
    }
}

std::string Profile::text() const {
    std::string text =
        kinds > 0 ? fmt::format("{} of {}", counted(boxes, "item"), counted(kinds, "kind")) : counted(items, "item");
    if (search == Search::bins) {
        text += fmt::format(", about {:.0f} to a bin, {}", boxes_in_a_bin, counted(container_types, "container type"));
    }
    const char* separator = "; with ";
    for (const Constraint constraint : constraints.list()) {
        text.append(separator).append(packlab::name_of(constraint));
        separator = ", ";
    }
    return text;
}

}  // namespace packlab::choice
