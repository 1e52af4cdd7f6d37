#pragma once

#include "model/formats/node.hpp"
#include "reports/claims.hpp"
#include "reports/data/sql.hpp"
#include "reports/document/document.hpp"

namespace packlab::reports {

/// Throws InputError, with a suggestion, unless the database has it.
void require_experiment(SQLite::Database& database, const std::string& name);

/// The experiment's report, from the database alone. It leaves temporary tables on the connection.
/// `section`, if given, stands in for the stored report section, so that a mistake is found at its line in the YAML.
Document make_report(SQLite::Database& database, const std::string& experiment, const Node* section = nullptr);

/// Only the temporary tables that a report's SQL sees: `planned_runs` and the published figures.
void make_report_tables(SQLite::Database& database, const std::string& experiment);

/// All temporary tables, so that the connection is as it was.
void drop_report_tables(SQLite::Database& database);

/// The answer to a user's SQL. It sees those tables of the experiment, or of the only one if it lacks a table.
Rows query_rows(SQLite::Database& database, const std::string& sql, std::optional<std::string> experiment,
                RowLimit limit = {});

struct Standing {
    std::string digest;  ///< Of the runs that its report uses.
    std::vector<JudgedClaim> claims;
};

Standing standing_of(SQLite::Database& database, const std::string& experiment);

/// The tables marked as headlines, or else the first; and that of the claims.
std::vector<Table> headlines_of(const Document& document);

}  // namespace packlab::reports
