#include <fmt/format.h>

#include <iostream>

#include "lab/cli/commands.hpp"
#include "lab/store/audit.hpp"
#include "model/text.hpp"
#include "reports/report.hpp"

namespace packlab::cli {
namespace {

/// Returns whether they all hold.
bool print_claims(const std::vector<reports::JudgedClaim>& claims) {
    bool all_hold = true;
    for (const reports::JudgedClaim& each : claims) {
        std::cout << on_one_line(fmt::format("  {}: {} ({})", name_of(each.verdict), each.claim, each.evidence))
                  << '\n';
        all_hold = all_hold && each.verdict == reports::Verdict::holds;
    }
    return all_hold;
}

/// Each one's digest, and its claims if they are asked for. Returns whether all that was asked for holds.
bool check_experiments(SQLite::Database& database, const CheckArguments& arguments,
                       const std::optional<std::string>& only) {
    bool all_hold = true;
    bool has_digest = false;
    std::int64_t claims = 0;
    for (const reports::Row& row : reports::read_rows(database, "SELECT name FROM experiments ORDER BY id").rows) {
        const std::string name = reports::text_in(row.front());
        if (only && name != *only) {
            continue;
        }
        const reports::Standing standing = reports::standing_of(database, name);
        const bool matches = standing.digest == arguments.digest;
        std::cout << fmt::format("{}: digest {}{}\n", on_one_line(name), standing.digest, matches ? ", as given" : "");
        has_digest = has_digest || matches;
        claims += std::ssize(standing.claims);
        all_hold = (!arguments.checks_claims || print_claims(standing.claims)) && all_hold;
    }
    if (arguments.digest && !has_digest) {
        std::cout << fmt::format(
            "No experiment has the digest {}: that report used other runs, or they have changed.\n",
            on_one_line(*arguments.digest));
    }
    if (arguments.checks_claims) {
        std::cout << (claims == 0 ? "No claims are stated.\n"
                                  : (all_hold ? "Every claim holds.\n" : "Not every claim holds.\n"));
    }
    return all_hold && (has_digest || !arguments.digest);
}

}  // namespace

ExitStatus check(const CheckArguments& arguments) {
    Database database(arguments.database, Database::Access::audit);
    const SQLite::Transaction snapshot(database.sql());
    const std::optional<std::string> only =
        arguments.experiment ? std::optional(experiment_named_by(*arguments.experiment)) : std::nullopt;
    if (only) {
        reports::require_experiment(database.sql(), *only);
    }
    const Audit audit = audit_runs(database.sql(), only);
    for (const AuditFault& fault : audit.faults) {
        std::cout << fault.text << '\n';
    }
    std::cout << fmt::format(
        "{}: {} with {}; {}.\n", arguments.database, counted(audit.runs, "run"), counted(audit.packings, "packing"),
        audit.faults.empty() ? "every packing is valid, every objective and hash is right, and no packing beats a bound"
                             : fmt::format("{} failed", audit.faults.size()));
    const bool all_hold = check_experiments(database.sql(), arguments, only);
    std::cout << "Times cannot be audited, nor which solver made a packing: only a rerun can confirm those.\n";
    return audit.faults.empty() && all_hold ? done : failed;
}

}  // namespace packlab::cli
