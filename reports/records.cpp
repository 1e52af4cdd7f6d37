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
ALTER TABLE planned_runs ADD COLUMN record_class;
UPDATE planned_runs AS p SET best_known = k.objective, record_source = k.source, record_class = k.class,
    record_gap = iif(p.problem = 'container-loading', k.objective - p.objective,
                     iif(p.packed = p.items, p.objective - k.objective, NULL)) / k.objective
FROM known_records k WHERE k.instance = p.instance;
UPDATE planned_runs AS p SET record = iif(abs(record_gap) * best_known <= k.tolerance, 'matches', iif(record_gap < 0, 'beats', ''))
FROM known_records k WHERE k.instance = p.instance AND record_gap NOTNULL AND k.class ISNULL;
-- The mean of a class says nothing of a part of it.
DROP TABLE IF EXISTS temp.class_means;
CREATE TEMP TABLE class_means AS
SELECT part, config_id, label, record_class, count(objective) AS done, members, avg(objective) AS mean, best_known, tolerance,
       count(objective) = members AS is_whole, min(position) AS position
FROM (SELECT part, config_id, label, record_class, best_known, members, tolerance, min(position) AS position,
             iif(count(record_gap) = count(*), avg(p.objective), NULL) AS objective
      FROM planned_runs p JOIN known_records k USING (instance) WHERE k.class NOTNULL GROUP BY part, config_id, instance_id)
GROUP BY part, config_id, record_class;
UPDATE planned_runs SET best_known = NULL, record_gap = NULL
WHERE (part, config_id, record_class) IN (SELECT part, config_id, record_class FROM class_means WHERE NOT is_whole))sql";

constexpr std::string_view classes_sql = R"sql(
SELECT record_class AS class, label AS configuration, done || ' of ' || members AS instances, mean, best_known AS "best known",
       iif(is_whole, 100 * (mean - best_known) / best_known, NULL) AS "gap, %",
       CASE WHEN NOT is_whole THEN 'not compared' WHEN abs(mean - best_known) <= tolerance THEN 'matches'
            WHEN mean < best_known THEN 'beats' ELSE '' END AS record
FROM class_means ORDER BY position)sql";

constexpr std::string_view standing_sql = R"sql(
SELECT part, label AS configuration, count(*) AS runs, count(record_gap) AS compared, 100 * avg(record_gap) AS "mean gap, %",
       count(nullif(record = 'beats', 0)) AS beats, count(nullif(record = 'matches', 0)) AS matches
FROM planned_runs WHERE best_known NOTNULL AND record_class ISNULL GROUP BY part, config_id ORDER BY min(position))sql";

constexpr std::string_view each_run_sql = R"sql(
SELECT instance, label AS configuration, seed, evaluations, objective, best_known AS "best known", 100 * record_gap AS "gap, %",
       record
FROM planned_runs WHERE record_gap NOTNULL AND record_class ISNULL ORDER BY position LIMIT {})sql";

void add_record_sources(SQLite::Database& database, bool of_classes, Table& table) {
    const std::string sql =
        fmt::format("SELECT DISTINCT record_source FROM planned_runs WHERE record_source NOTNULL AND record_class {}",
                    of_classes ? "NOTNULL" : "ISNULL");
    for (const Row& row : read_rows(database, sql).rows) {
        table.notes.push_back(fmt::format("Source: {}.", as_prose(text_in(row.front()))));
    }
}

void add_instance_records(SQLite::Database& database, std::vector<Block>& blocks) {
    Table standing = table_of(read_rows(database, standing_sql), {.decimals = 2});
    if (standing.rows.empty()) {
        return;
    }
    standing.caption = "Runs against the best known values. A positive gap is worse.";
    standing.notes = {"A run matches a value if it rounds to it. The values come from other machines and time limits."};
    add_record_sources(database, false, standing);
    blocks.emplace_back(std::move(standing));
    Table runs = table_of(read_rows(database, fmt::format(each_run_sql, most_listed_runs + 1)), {.significant = 5});
    runs.caption = "Each run against its best known value.";
    if (runs.rows.size() > most_listed_runs) {
        blocks.emplace_back(
            Paragraph{"With `--format csv`, the report has each run's `best_known`, `record_gap` and `record`."});
    } else if (!runs.rows.empty()) {
        blocks.emplace_back(std::move(runs));
    }
}

}  // namespace

void add_records(SQLite::Database& database, const Node& records) {
    database.exec(
        "DROP TABLE IF EXISTS temp.known_records; CREATE TEMP TABLE known_records (instance PRIMARY KEY, objective "
        "REAL, tolerance, source, class, members INTEGER)");
    SQLite::Statement insert(database, "INSERT INTO known_records VALUES (?, ?, ?, ?, nullif(?, ''), ?)");
    for (const Node& record : records.elements()) {
        const std::vector<std::string> fields = record.texts();
        // A published figure is rounded to its last digit, unless it is whole.
        const std::size_t point = fields.at(1).find('.');
        const double decimals = point == std::string::npos ? 9 : static_cast<double>(fields[1].size() - point - 1);
        insert.bind(1, fields[0]);
        insert.bind(2, fields[1]);
        insert.bind(3, 0.5 * std::pow(10, -decimals));
        insert.bind(4, fields.at(2));
        insert.bind(5, fields.size() > 3 ? fields[3] : "");
        insert.bind(6, fields.size() > 3 ? fields.at(4) : "1");
        insert.exec();
        insert.reset();
    }
    database.exec(marking_sql);
}

std::vector<Block> record_blocks(SQLite::Database& database) {
    std::vector<Block> blocks{Heading{"Best known values"}};
    add_instance_records(database, blocks);
    if (Table classes = table_of(read_rows(database, classes_sql), {.decimals = 2}); !classes.rows.empty()) {
        classes.caption = "Means against the best known of each class and size. A positive gap is worse.";
        classes.notes = {
            "The column `best known` is published only for a whole class, so a part of one is not compared. "
            "It comes from other machines and time limits."};
        add_record_sources(database, true, classes);
        classes.naming = {"records-by-class", false};
        blocks.emplace_back(std::move(classes));
    }
    if (blocks.size() == 1) {
        blocks.emplace_back(Paragraph{"PackLab has no best known value for any of these instances."});
    }
    return blocks;
}

}  // namespace packlab::reports
