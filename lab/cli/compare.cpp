#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <set>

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

constexpr const char* version_sql = "CAST(json_extract(c.parameters, '$.version') AS TEXT)";

/// Whether both sides name versions of a solver. Files and the ids of builds come first, unless @ stands before a name.
bool are_versions(const CompareArguments& arguments) {
    std::error_code ignored;
    const auto is_file = [&](const std::string& word) { return std::filesystem::is_regular_file(word, ignored); };
    if (arguments.before.empty() || is_file(arguments.before) || is_file(arguments.after) ||
        !is_file(arguments.database)) {
        return false;
    }
    Database database(arguments.database, Database::Access::read);
    const auto texts_of = [&](const std::string& sql) {
        std::vector<std::string> texts;
        for (const reports::Row& row : reports::read_rows(database.sql(), sql).rows) {
            texts.push_back(reports::text_in(row.front()));
        }
        return texts;
    };
    const std::vector<std::string> builds = texts_of("SELECT id FROM builds");
    const std::vector<std::string> names =
        texts_of(fmt::format("SELECT DISTINCT {0} FROM configs c WHERE {0} NOTNULL", version_sql));
    const auto is_name = [&](const std::string& word) {
        return std::ranges::count(names, word.substr(word.starts_with('@') ? 1 : 0)) > 0;
    };
    if ((std::ranges::count(builds, arguments.before) > 0 && std::ranges::count(builds, arguments.after) > 0) ||
        (!is_name(arguments.before) && !is_name(arguments.after))) {
        return false;
    }
    for (const std::string& word : {arguments.before, arguments.after}) {
        if (!is_name(word)) {
            throw InputError({word},
                             fmt::format("no solver has this version; the versions are {}", fmt::join(names, ", ")));
        }
    }
    return true;
}

std::string of_experiment(SQLite::Database& database, const CompareArguments& arguments) {
    if (!arguments.experiment) {
        return "";
    }
    const std::string name = experiment_named_by(*arguments.experiment);
    reports::require_experiment(database, name);
    return " AND e.name = " + reports::sql_text(name);
}

/// Without what a new version may well change, so that the two sides pair up.
std::vector<reports::RunSeries> series_of_version(const std::string& word, const CompareArguments& arguments) {
    Database database(arguments.database, Database::Access::read);
    std::vector<reports::RunSeries> all =
        reports::series_where(database.sql(), fmt::format("r.retired = 0 AND {} = {}{}", version_sql,
                                                          reports::sql_text(word.substr(word.starts_with('@') ? 1 : 0)),
                                                          of_experiment(database.sql(), arguments)));
    // Of a version that ran under several limits, only the last.
    std::set<std::tuple<std::string, std::string, std::string, std::string, std::map<std::string, std::string>>> seen;
    std::ranges::reverse(all);
    for (reports::RunSeries& series : all) {
        for (const char* const key : {"version", "command", "memory_mb", "grace_seconds"}) {
            series.parameters.erase(key);
        }
    }
    std::erase_if(all, [&](const reports::RunSeries& each) {
        return !seen.emplace(each.experiment, each.problem, each.solver, each.budget, each.parameters).second;
    });
    std::ranges::reverse(all);
    return all;
}

/// `side` is a database or a build. Without one, `otherwise` picks the runs.
std::vector<reports::RunSeries> series_of_side(const std::string& side, const char* otherwise,
                                               const CompareArguments& arguments) {
    std::error_code ignored;
    const bool is_file =
        std::filesystem::is_regular_file(side, ignored) || side.find_first_of("./") != std::string::npos;
    Database database(is_file ? side : arguments.database, Database::Access::read);
    const std::string condition =
        is_file ? "r.retired = 0" : (side.empty() ? otherwise : build_condition(database.sql(), side));
    return reports::series_where(database.sql(), condition + of_experiment(database.sql(), arguments));
}

double share_in(const std::string& text, const std::string& name, double most) {
    return std::get<double>(parse_value(Parameter::real(name, 0, 0, most, ""), text, {"--" + name}));
}

}  // namespace

ExitStatus compare(const CompareArguments& arguments) {
    if (arguments.before.empty() != arguments.after.empty()) {
        throw InputError({"lab compare"}, "give two databases, two builds, two versions of a solver, or neither");
    }
    reports::Strictness strictness{share_in(arguments.alpha, "alpha", 1)};
    if (arguments.slowdown) {
        strictness.slowdown = share_in(*arguments.slowdown, "slowdown", 1e6);
    }
    const reports::Changes changes =
        are_versions(arguments)
            ? reports::changes_between(series_of_version(arguments.before, arguments),
                                       series_of_version(arguments.after, arguments), strictness)
            : reports::changes_between(series_of_side(arguments.before, "r.retired <> 0", arguments),
                                       series_of_side(arguments.after, "r.retired = 0", arguments), strictness);
    if (changes.table.rows.empty()) {
        throw InputError({"lab compare"}, arguments.before.empty()
                                              ? "no run has taken another's place; see `lab run --retry old`"
                                              : "the two sides have no run in common: none with the same experiment, "
                                                "configuration, instance and seed");
    }
    std::cout << reports::plain_text(changes.table)
              << (changes.improvements > 0 ? counted(changes.improvements, "configuration") + " improved. " : "")
              << (changes.regressions == 0 ? "No regression" : counted(changes.regressions, "regression")) << ".\n";
    return changes.regressions == 0 ? done : failed;
}

}  // namespace packlab::cli
