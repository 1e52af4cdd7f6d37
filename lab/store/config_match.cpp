#include "lab/store/config_match.hpp"

#include <fmt/format.h>

#include "lab/inputs/catalogue.hpp"
#include "model/text.hpp"

namespace packlab {

std::string completed_parameters_sql(std::string_view solver, std::string_view parameters) {
    std::string cases;
    for (const Solver& each : built_in_catalogue().solvers) {
        cases += fmt::format(" WHEN '{}' THEN json_patch('{}', {})", each.name,
                             replaced(to_json(Parameters(each.parameters).values()), "'", "''"), parameters);
    }
    return fmt::format("CASE {}{} ELSE {} END", solver, cases, parameters);
}

ConfigMatcher::ConfigMatcher(SQLite::Database& database)
    : complete_(database, "SELECT " + completed_parameters_sql("?1", "?2")) {
    SQLite::Statement row(database, "SELECT id, solver, parameters, budget, repeats FROM configs ORDER BY id DESC");
    while (row.executeStep()) {
        const StoredConfig config{row.getColumn(1).getString(), row.getColumn(2).getString(),
                                  row.getColumn(3).getString(), row.getColumn(4).getInt64()};
        rows_.emplace(key_of(config), std::pair(row.getColumn(0).getInt64(), config.parameters));
    }
}

std::vector<std::int64_t> ConfigMatcher::ids_of(const StoredConfig& config) {
    std::vector<std::int64_t> ids;
    for (auto [row, end] = rows_.equal_range(key_of(config)); row != end; ++row) {
        const auto& [id, parameters] = row->second;
        ids.insert(parameters == config.parameters ? ids.begin() : ids.end(), id);
    }
    return ids;
}

std::string ConfigMatcher::key_of(const StoredConfig& config) {
    complete_.bind(1, config.solver);
    complete_.bind(2, config.parameters);
    complete_.executeStep();
    const std::string parameters = complete_.getColumn(0).getString();
    complete_.reset();
    return fmt::format("{} {} {} {}", config.repeats, config.budget, parameters, config.solver);
}

}  // namespace packlab
