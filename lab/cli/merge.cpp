#include "lab/store/merge.hpp"

#include <fmt/format.h>

#include <iostream>

#include "lab/cli/commands.hpp"

namespace packlab::cli {
namespace {

void print_findings(std::string_view heading, const Findings& findings) {
    if (findings.count > 0) {
        std::cout << heading << ":\n";
    }
    for (const std::string& finding : findings.first) {
        std::cout << "  " << finding << '\n';
    }
    if (findings.count > std::ssize(findings.first)) {
        std::cout << fmt::format("  and {} more\n", findings.count - std::ssize(findings.first));
    }
}

}  // namespace

ExitStatus merge(const MergeArguments& arguments) {
    const std::vector<std::filesystem::path> sources(arguments.sources.begin(), arguments.sources.end());
    check_sources(sources, arguments.database);
    Database database(arguments.database, Database::Access::write_without_wal);
    MergeSummary summary;
    try {
        summary = merge_into(database.sql(), sources, arguments.replaces);
    } catch (const SQLite::Exception& error) {
        throw std::runtime_error(database.describe(error) + "; nothing was merged");
    }
    for (const std::string& note : summary.notes) {
        std::cerr << note << '\n';
    }
    std::cout << fmt::format("{}: {} added{}, {} there already\n", arguments.database, counted(summary.added, "run"),
                             summary.replaced > 0 ? fmt::format(" ({} in place of others)", summary.replaced) : "",
                             summary.known);
    print_findings(counted(summary.missing.count, "run") + " missing", summary.missing);
    print_findings(counted(summary.conflicts.count, "conflict"), summary.conflicts);
    if (summary.conflicts.count > 0 && !arguments.replaces) {
        std::cerr << "With --replace, the sources' runs take the place of the others, which stay as history.\n";
    }
    if (summary.missing.count > 0) {
        std::cerr << fmt::format(
            "Warning: {} is incomplete, with {} missing. Merge the other shards, or run the experiment again.\n",
            arguments.database, counted(summary.missing.count, "run"));
    }
    if (summary.conflicts.count > 0 && !arguments.replaces) {
        return failed;
    }
    return summary.missing.count > 0 && arguments.must_be_complete ? ExitStatus{exit_incomplete} : done;
}

}  // namespace packlab::cli
