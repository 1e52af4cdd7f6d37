#include "reports/records.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fmt/format.h>

#include <cmath>

#include "reports/document/tables.hpp"

namespace packlab::reports {
namespace {

constexpr std::size_t most_listed_runs = 200;

// A cost or a length counts only if everything is packed.
constexpr const char* marking_sql = R"sql(
ALTER TABLE planned_runs ADD COLUMN best_known;
ALTER TABLE planned_runs ADD COLUMN record_gap;
ALTER TABLE planned_runs ADD COLUMN record;
ALTER TABLE planned_runs ADD COLUMN record_source;
UPDATE planned_runs AS p SET best_known = k.objective, record_source = k.source,
    record_gap = iif(p.problem = 'container-loading', k.objective - p.objective,
                     iif(p.packed = p.items, p.objective - k.objective, NULL)) / k.objective
FROM known_records k WHERE k.instance = p.instance;
UPDATE planned_runs AS p SET record = iif(abs(record_gap) * best_known <= k.tolerance, 'matches', iif(record_gap < 0, 'beats', ''))
FROM known_records k WHERE k.instance = p.instance AND record_gap NOTNULL)sql";

constexpr std::string_view standing_sql = R"sql(
SELECT part, label AS configuration, count(*) AS runs, count(record_gap) AS compared, 100 * avg(record_gap) AS "mean gap, %",
       count(nullif(record = 'beats', 0)) AS beats, count(nullif(record = 'matches', 0)) AS matches
FROM planned_runs WHERE best_known NOTNULL GROUP BY part, config_id ORDER BY min(position))sql";

constexpr std::string_view each_run_sql = R"sql(
SELECT instance, label AS configuration, seed, evaluations, objective, best_known AS "best known", 100 * record_gap AS "gap, %",
       record
FROM planned_runs WHERE record_gap NOTNULL ORDER BY position LIMIT {})sql";

}  // namespace

void add_records(SQLite::Database& database, const Node& records) {
    database.exec(
        "DROP TABLE IF EXISTS temp.known_records; CREATE TEMP TABLE known_records (instance PRIMARY KEY, objective "
        "REAL, tolerance, source)");
    SQLite::Statement insert(database, "INSERT INTO known_records VALUES (?, ?, ?, ?)");
    for (const Node& record : records.elements()) {
        const std::vector<std::string> fields = record.texts();
        // A published figure is rounded to its last digit, unless it is whole.
        const std::size_t point = fields.at(1).find('.');
        const double decimals = point == std::string::npos ? 9 : static_cast<double>(fields[1].size() - point - 1);
        insert.bind(1, fields[0]);
        insert.bind(2, fields[1]);
        insert.bind(3, 0.5 * std::pow(10, -decimals));
        insert.bind(4, fields.at(2));
        insert.exec();
        insert.reset();
    }
    database.exec(marking_sql);
}

std::vector<Block> record_blocks(SQLite::Database& database) {
    const Heading heading{"Best known values"};
    Table standing = table_of(read_rows(database, standing_sql), {.decimals = 2});
    if (standing.rows.empty()) {
        return {heading, Paragraph{"PackLab has no best known value for any of these instances."}};
    }
    standing.caption = "Runs against the best known values. A positive gap is worse.";
    standing.notes = {"A run matches a value if it rounds to it. The values come from other machines and time limits."};
    for (const Row& row :
         read_rows(database, "SELECT DISTINCT record_source FROM planned_runs WHERE best_known NOTNULL").rows) {
        standing.notes.push_back(fmt::format("Source: {}.", as_prose(text_in(row.front()))));
    }
    Table runs = table_of(read_rows(database, fmt::format(each_run_sql, most_listed_runs + 1)), {.significant = 5});
    runs.caption = "Each run against its best known value.";
    if (runs.rows.size() > most_listed_runs) {
        return {heading, std::move(standing),
                Paragraph{"With `--format csv`, the report has each run's `best_known`, `record_gap` and `record`."}};
    }
    return runs.rows.empty() ? std::vector<Block>{heading, std::move(standing)}
                             : std::vector<Block>{heading, std::move(standing), std::move(runs)};
}

}  // namespace packlab::reports
