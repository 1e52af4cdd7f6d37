#pragma once

// What an experiment says that its runs will show. docs/claims.md has the keys and the tests.

#include "reports/data/published.hpp"
#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

enum class Verdict { holds, not_shown, fails, not_run };

std::string_view name_of(Verdict verdict);

struct JudgedClaim {
    std::string claim;
    Verdict verdict = Verdict::not_shown;
    std::string evidence;
    std::string stated;  ///< What its test asks for, such as "at least 409".
};

/// On `planned_runs`. Throws InputError at the line of whatever is wrong with a claim. If the experiment `lacks_data`,
/// one that names runs which are not there is only not shown.
std::vector<JudgedClaim> judge_claims(SQLite::Database& database, const Node& claims,
                                      const std::vector<Published>& published, bool lacks_data);

inline constexpr std::string_view claims_caption = "The experiment's claims.";

Table claims_table(const std::vector<JudgedClaim>& claims);

}  // namespace packlab::reports
