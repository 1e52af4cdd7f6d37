#include "reports/data/pooling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/text.hpp"

namespace packlab::reports {
namespace {

std::string without_backticks(const std::string& text) {
    return replaced(text, "`", "'");
}

std::string pooled_values(const Selection& runs, const std::string& axis, const std::string& condition) {
    constexpr std::size_t most_named = 6;
    std::vector<std::string> values;
    for (const Row& row : runs.select(sql_name(axis), condition + " GROUP BY 1 ORDER BY min(rowid)").rows) {
        values.push_back(text_in(row.front()).empty() ? "none" : without_backticks(text_in(row.front())));
    }
    return values.size() > most_named ? fmt::format("`{}` ({} values)", without_backticks(axis), values.size())
                                      : fmt::format("`{}` ({})", without_backticks(axis), fmt::join(values, ", "));
}

}  // namespace

std::vector<std::string> pooling_remarks(SQLite::Database& database, const Selection& runs,
                                         const std::vector<std::string>& keys, const std::string& measure,
                                         bool is_mean_objective) {
    const std::string measured = fmt::format("AND {} NOTNULL", measure);
    const auto has_group = [&](const std::string& condition, std::string_view more_keys = "") {
        return !runs.select("1", fmt::format("{} GROUP BY {}{} HAVING {} LIMIT 1", measured, fmt::join(keys, ", "),
                                             more_keys, condition))
                    .rows.empty();
    };
    std::vector<std::string> remarks;
    // A measure of the instance, such as its items, is the same whatever the solver.
    if (measure != sql_name("items") && measure != sql_name("types") && has_group("count(DISTINCT config_id) > 1")) {
        std::vector<std::string> axes;
        if (has_group("count(DISTINCT solver) > 1")) {
            axes.push_back(pooled_values(runs, "solver", measured));
        }
        for (const Row& row : read_rows(database, "SELECT name FROM solver_axes").rows) {
            const std::string axis = text_in(row.front());
            if (has_group(fmt::format("count(DISTINCT quote({})) > 1", sql_name(axis)), ", solver")) {
                axes.push_back(pooled_values(runs, axis, measured));
            }
        }
        if (!axes.empty()) {
            remarks.push_back(
                fmt::format("Figures here pool configurations that differ in {}; `columns` or `where` parts them.",
                            fmt::join(axes, " and ")));
        }
    }
    if (is_mean_objective && has_group(fmt::format("count(DISTINCT instance_id) > 1 AND max(objective) > {} * "
                                                   "min(objective)",
                                                   widest_like_scales),
                                       ", config_id")) {
        remarks.emplace_back(
            "A mean here is over instances of different scales, and the largest decide it; the measure `gap_to_best` "
            "weighs them alike.");
    }
    return remarks;
}

}  // namespace packlab::reports
