#include "reports/data/aggregates.hpp"

#include <SQLiteCpp/Database.h>
#include <fmt/format.h>
#include <sqlite3.h>

#include <algorithm>
#include <memory>

#include "model/text.hpp"
#include "reports/inference/intervals.hpp"
#include "reports/inference/significance.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab::reports {
namespace {

using Sample = std::vector<double>;

/// SQLite hands each group this much memory, zeroed.
struct Gathering {
    Sample* sample;
};

void collect(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
    const int type = sqlite3_value_numeric_type(*arguments);
    auto* const group = static_cast<Gathering*>(sqlite3_aggregate_context(context, sizeof(Gathering)));
    if (group == nullptr || (type != SQLITE_INTEGER && type != SQLITE_FLOAT)) {
        return;
    }
    if (group->sample == nullptr) {
        group->sample = new Sample;
    }
    group->sample->push_back(sqlite3_value_double(*arguments));
}

template <auto Statistic>
void conclude(sqlite3_context* context) {
    const auto* const group = static_cast<Gathering*>(sqlite3_aggregate_context(context, 0));
    const std::unique_ptr<Sample> sample(group != nullptr ? group->sample : nullptr);
    if (const std::optional<double> result = sample ? Statistic(std::move(*sample)) : std::nullopt) {
        sqlite3_result_double(context, *result);
    }
}

void give_interval_factor(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
    if (const std::optional<double> factor =
            interval_factor(sqlite3_value_double(arguments[0]), sqlite3_value_double(arguments[1]))) {
        sqlite3_result_double(context, *factor);
    }
}

void give_error_factor(sqlite3_context* context, int /*count*/, sqlite3_value** arguments) {
    sqlite3_result_double(context,
                          error_factor(sqlite3_value_double(arguments[0]), sqlite3_value_double(arguments[1])));
}

}  // namespace

void add_aggregates(SQLite::Database& database) {
    const auto add = [&](const char* name, void (*conclusion)(sqlite3_context*)) {
        database.createFunction(name, 1, true, nullptr, nullptr, collect, conclusion);
    };
    database.createFunction("interval_factor", 2, true, nullptr, give_interval_factor);
    database.createFunction("error_factor", 2, true, nullptr, give_error_factor);
    add("mean", conclude<mean>);
    add("median", conclude<median>);
    add("geomean", conclude<geometric_mean>);
    add("margin", conclude<margin_of_error>);
    add("stdev", conclude<standard_deviation>);
}

std::string aggregate_in(const Node& value, std::string_view otherwise) {
    const std::vector<std::string> known{"mean", "median", "geomean", "stdev", "min", "max", "sum", "count"};
    std::string name = value.text_or("aggregate", std::string(otherwise));
    if (std::ranges::count(known, name) == 0) {
        value.at("aggregate").refuse(fmt::format("aggregate cannot be \"{}\"{}", name, suggestion(name, known)));
    }
    return name;
}

}  // namespace packlab::reports
