#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/store/database.hpp"
#include "model/parameters.hpp"
#include "reports/formats/output.hpp"
#include "reports/regressions.hpp"
#include "reports/report.hpp"

namespace packlab::cli {
namespace {

/// The condition for the runs of the build with that id, or with a revision or source hash that starts so.
std::string build_condition(SQLite::Database& database, const std::string& word) {
    constexpr std::size_t shortest_prefix = 4;
    std::vector<std::string> known;
    std::vector<std::string> found;
    for (const reports::Row& row : reports::read_rows(database, "SELECT id, revision, source_hash FROM builds").rows) {
        const std::string id = reports::text_in(row[0]);
        const std::string revision = reports::text_in(row[1]);
        const std::string sources = reports::text_in(row[2]);
        known.push_back(fmt::format("{} ({}, sources {})", id, revision, sources));
        if (word == id ||
            (word.size() >= shortest_prefix && (revision.starts_with(word) || sources.starts_with(word)))) {
            found.push_back(id);
        }
    }
    if (found.size() != 1) {
        throw InputError({word}, fmt::format("this is no file, and names {} build; the builds are {}",
                                             found.empty() ? "no" : "more than one", fmt::join(known, ", ")));
    }
    return "r.build_id = " + found.front();
}

/// `side` is a database or a build. Without one, `otherwise` picks the runs.
std::vector<reports::RunSeries> series_of_side(const std::string& side, const char* otherwise,
                                               const CompareArguments& arguments) {
    std::error_code ignored;
    const bool is_file =
        std::filesystem::is_regular_file(side, ignored) || side.find_first_of("./") != std::string::npos;
    Database database(is_file ? side : arguments.database, Database::Access::read);
    std::string condition =
        is_file ? "r.retired = 0" : (side.empty() ? otherwise : build_condition(database.sql(), side));
    if (arguments.experiment) {
        const std::string name = experiment_named_by(*arguments.experiment);
        reports::require_experiment(database.sql(), name);
        condition += " AND e.name = " + reports::sql_text(name);
    }
    return reports::series_where(database.sql(), condition);
}

double share_in(const std::string& text, const std::string& name, double most) {
    return std::get<double>(parse_value(Parameter::real(name, 0, 0, most, ""), text, {"--" + name}));
}

}  // namespace

ExitStatus compare(const CompareArguments& arguments) {
    if (arguments.before.empty() != arguments.after.empty()) {
        throw InputError({"lab compare"}, "give two databases, two builds, or neither");
    }
    reports::Strictness strictness{share_in(arguments.alpha, "alpha", 1)};
    if (arguments.slowdown) {
        strictness.slowdown = share_in(*arguments.slowdown, "slowdown", 1e6);
    }
    const reports::Changes changes =
        reports::changes_between(series_of_side(arguments.before, "r.retired <> 0", arguments),
                                 series_of_side(arguments.after, "r.retired = 0", arguments), strictness);
    if (changes.table.rows.empty()) {
        throw InputError({"lab compare"}, arguments.before.empty()
                                              ? "no run has taken another's place; see `lab run --retry old`"
                                              : "the two sides have no run in common: none with the same experiment, "
                                                "configuration, instance and seed");
    }
    std::cout << reports::plain_text(changes.table)
              << (changes.regressions == 0 ? "No regression" : counted(changes.regressions, "regression")) << ".\n";
    return changes.regressions == 0 ? done : failed;
}

}  // namespace packlab::cli
