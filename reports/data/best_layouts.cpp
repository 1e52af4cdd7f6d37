#include "reports/data/best_layouts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"

namespace packlab::reports {

std::vector<Layout> best_layouts(const Selection& runs, const Node& section) {
    std::vector<std::string> keys;
    for (const Node& name : section.at("rows").one_or_many()) {
        keys.push_back(runs.column(name));
    }
    // With one min() in a group, SQLite takes the other columns from the row that has it.
    const std::string what = fmt::format(
        "(SELECT json FROM instances WHERE id = instance_id), (SELECT json FROM packings WHERE id = packing_id), "
        "min(coalesce(iif(problem = 'container-loading', -objective, objective), 1e308)), {}",
        fmt::join(keys, " || ', ' || "));
    std::vector<Layout> layouts;
    for (const Row& row : runs.select(what, fmt::format("GROUP BY {} ORDER BY position", fmt::join(keys, ", "))).rows) {
        const Instance instance = build_instance(read_instance_json(text_in(row[0]), "a stored instance"));
        if (instance.dimensions != 2) {
            section.at("layouts").refuse(fmt::format("layouts draws flat pieces, but {} has boxes", instance.name));
        }
        if (!text_in(row[1]).empty()) {
            StatedPacking stated = read_packing_json(text_in(row[1]), "a stored packing", instance);
            layouts.push_back({text_in(row[3]), std::move(stated.instance), std::move(stated.packing)});
        }
    }
    return layouts;
}

}  // namespace packlab::reports
