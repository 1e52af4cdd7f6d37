#pragma once

#include <string>
#include <vector>

#include "lab/store/database.hpp"

namespace packlab {

/// The exit status of `lab merge --complete` when all was merged, but runs are missing.
inline constexpr int exit_incomplete = 3;

/// A count of some cases, with the first few spelt out.
struct Findings {
    std::int64_t count = 0;
    std::vector<std::string> first;

    void add(std::string_view text);
};

struct MergeSummary {
    std::int64_t added = 0;
    std::int64_t replaced = 0;  ///< Of those, the ones that took another's place.
    std::int64_t known = 0;
    Findings conflicts;
    Findings missing;  ///< From the matrices of the sources' experiments.
    std::vector<std::string> notes;
};

/// Refuses a source that cannot be read or is the target itself, with an InputError.
void check_sources(const std::vector<std::filesystem::path>& sources, const std::filesystem::path& target);

/// Copies the sources' experiments and runs, each with its build, machine and history, in one transaction. Where the
/// target has another result for a run, that is a conflict and stays, unless the source's `replaces` it. `only` names
/// one experiment.
MergeSummary merge_into(SQLite::Database& target, const std::vector<std::filesystem::path>& sources, bool replaces,
                        const std::optional<std::string>& only = {});

}  // namespace packlab
