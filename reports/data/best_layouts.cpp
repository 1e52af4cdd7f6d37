#include "reports/data/best_layouts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"

namespace packlab::reports {
namespace {

constexpr std::string_view best_runs_sql = R"sql(
SELECT instance_id, packing_id, packed, instance || ', by ' || label || ' (run ' || run_id || ')' FROM (
    SELECT *, row_number() OVER (PARTITION BY instance_id ORDER BY packed_share DESC, objective, position) AS place
    FROM (SELECT instance_id, packing_id, packed, instance, label, run_id, position,
                 coalesce(packed_share, 1.0 * packed / items) AS packed_share,
                 iif(problem = 'container-loading', -objective, objective) AS objective
          FROM planned_runs WHERE status = 'ok'))
WHERE place = 1 ORDER BY position)sql";

constexpr std::string_view linked_run_sql = R"sql(
SELECT i.name || ', by ' || c.label || ' (run ' || r.id || ')', i.json, p.json, r.packed
FROM runs r JOIN instances i ON i.id = r.instance_id JOIN packings p ON p.id = r.packing_id
JOIN plan_configs c USING (experiment_id, config_id) WHERE r.id = {})sql";

constexpr double most_drawn_boxes = 50'000;

Layout stored_layout(std::string title, const Value& instance_json, const Value& packing_json) {
    const Instance instance = build_instance(read_instance_json(text_in(instance_json), "a stored instance"));
    StatedPacking stated = read_packing_json(text_in(packing_json), "a stored packing", instance);
    return {std::move(title), std::move(stated.instance), std::move(stated.packing)};
}

}  // namespace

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
        if (!text_in(row[1]).empty()) {
            layouts.push_back(stored_layout(text_in(row[3]), row[0], row[1]));
        }
    }
    return layouts;
}

std::map<std::int64_t, Layout> packings_of(SQLite::Database& database, const std::vector<std::int64_t>& runs) {
    double boxes_left = most_drawn_boxes;
    std::map<std::int64_t, Layout> layouts;
    for (const std::int64_t run : runs) {
        const Row row = read_rows(database, fmt::format(linked_run_sql, run)).rows.at(0);
        if (const double boxes = number_in(row[3]).value_or(0); !layouts.contains(run) && boxes <= boxes_left) {
            boxes_left -= boxes;
            layouts.emplace(run, stored_layout(text_in(row[0]), row[1], row[2]));
        }
    }
    return layouts;
}

BestPackings best_packings(SQLite::Database& database) {
    constexpr std::size_t most_packings = 200;
    double boxes_left = most_drawn_boxes;
    BestPackings best;
    for (const Row& row : read_rows(database, best_runs_sql).rows) {
        const double boxes = number_in(row[2]).value_or(0);
        if (best.layouts.size() == most_packings || boxes > boxes_left) {
            ++best.passed_over;
            continue;
        }
        boxes_left -= boxes;
        const Row stored =
            read_rows(database,
                      fmt::format("SELECT i.json, p.json FROM instances i, packings p WHERE i.id = {} AND p.id = {}",
                                  text_in(row[0]), text_in(row[1])))
                .rows.front();
        best.layouts.push_back(stored_layout(text_in(row[3]), stored[0], stored[1]));
    }
    return best;
}

}  // namespace packlab::reports
