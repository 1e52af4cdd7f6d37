#include "reports/method.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/data/digest.hpp"
#include "reports/document/tables.hpp"

namespace packlab::reports {
namespace {

constexpr std::string_view size_sql = R"sql(
SELECT count(*), count(DISTINCT instance_id), count(DISTINCT config_id), count(DISTINCT seed),
       count(baseline_id), count(same_packing), total(same_packing)
FROM (SELECT DISTINCT instance_id, config_id, seed, baseline_id,
             iif(config_id = baseline_id, NULL, same_packing) AS same_packing FROM planned_runs))sql";

constexpr std::string_view outcomes_sql = R"sql(
SELECT status, count(*) AS runs,
       iif(status = 'ok', '', min(reason)
           || iif(count(DISTINCT reason) > 1, ', and ' || (count(DISTINCT reason) - 1) || ' more', '')) AS reason
FROM (SELECT DISTINCT p.instance_id, p.config_id, p.seed, p.status, coalesce(r.reason, p.reason) AS reason
      FROM planned_runs p LEFT JOIN runs r ON r.id = p.run_id)
GROUP BY status ORDER BY status <> 'ok', status)sql";

constexpr std::string_view configs_sql = R"sql(
SELECT p.label AS configuration, c.solver,
       coalesce((SELECT group_concat(key || '=' || iif(type IN ('true', 'false'), type, value), ', ')
                 FROM json_each(c.parameters) WHERE key <> 'threads'), '') AS parameters,
       coalesce((SELECT group_concat(value || ' ' || key, ' or ') FROM json_each(c.budget)), 'none') AS budget,
       max(p.threads) AS threads, nullif(min(t.repeats), 0) AS "fewest repeats", nullif(max(t.repeats), 0) AS "most repeats"
FROM planned_runs p JOIN configs c ON c.id = p.config_id
LEFT JOIN (SELECT run_id, count(*) AS repeats FROM timings GROUP BY run_id) t USING (run_id)
GROUP BY p.config_id ORDER BY min(p.position))sql";

constexpr std::string_view machines_sql = R"sql(
SELECT m.cpu || ', ' || m.cores || ' cores, ' || m.vectors AS processor, iif(m.gpu = '', 'none', m.gpu) AS GPU, m.system,
       'PackLab ' || b.version || ', ' || b.revision || ', sources ' || b.source_hash AS program,
       b.compiler || iif(b.cuda = '', '', ', CUDA ' || b.cuda) AS compiler,
       date(max(r.finished_at)) AS date, count(*) AS runs
FROM runs r JOIN machines m ON m.id = r.machine_id JOIN builds b ON b.id = r.build_id
WHERE r.id IN (SELECT run_id FROM planned_runs)
GROUP BY m.id, b.id ORDER BY min(r.id))sql";

constexpr std::string_view watched_sql = R"sql(
SELECT count(*), count(batch), count(disturbance), total(redone), count(nullif(batch, 1)), count(other_load)
FROM runs WHERE status = 'ok' AND id IN (SELECT run_id FROM planned_runs WHERE baseline_id NOTNULL))sql";

constexpr std::string_view taken_sql =
    "SELECT taken_from, count(DISTINCT run_id) FROM planned_runs WHERE taken_from NOTNULL GROUP BY 1";

constexpr std::string_view on_spark_sql = R"sql(
SELECT 1 FROM configs WHERE id IN (SELECT config_id FROM planned_runs WHERE program ISNULL)
AND json_extract(parameters, '$.engine') = 'spark')sql";

Table captioned_table(SQLite::Database& database, std::string_view sql, std::string caption) {
    Table table = table_of(read_rows(database, sql));
    table.caption = std::move(caption);
    return table;
}

void drop_last_columns(Table& table, std::size_t count) {
    table.columns.resize(table.columns.size() - count);
    for (std::vector<Cell>& row : table.rows) {
        row.resize(table.columns.size());
    }
}

std::set<std::string> instance_hashes(SQLite::Database& database) {
    std::set<std::string> hashes;
    for (const Row& row : read_rows(database, "SELECT hash FROM planned_instances").rows) {
        hashes.insert(text_in(row.front()));
    }
    return hashes;
}

std::string timing_text(SQLite::Database& database) {
    const Row row = read_rows(database, watched_sql).rows.front();
    const auto count = [&](std::size_t column) {
        return static_cast<std::int64_t>(number_in(row[column]).value_or(0));
    };
    std::string text =
        " The lab did one timed run at a time. On each instance, each configuration was warmed up once, then all were "
        "repeated in turn; a time is the median of the repeats, and a speed-up is the baseline's time over it.";
    if (count(4) > 0) {
        text += fmt::format(" In {} a repeat is the mean of a batch of calls.", counted(count(4), "very short run"));
    }
    if (count(1) > 0) {
        text +=
            fmt::format(" {} watched for {}a wall time above the CPU time: {} marked as disturbed, and {} done again.",
                        counted(count(1), "timed run") + (count(1) == 1 ? " was" : " were"),
                        count(5) > 0 ? "other load, stolen time and " : "", count(2), counted(count(3), "repeat"));
    }
    if (count(0) > count(1)) {
        text += fmt::format(" Nothing is known of what else the machine did during {}.",
                            counted(count(0) - count(1), "run"));
    }
    return text;
}

}  // namespace

std::vector<Block> method_blocks(SQLite::Database& database, std::string_view profile) {
    const Row size = read_rows(database, size_sql).rows.front();
    const auto count = [&](std::size_t column) {
        return static_cast<std::int64_t>(number_in(size[column]).value_or(0));
    };
    std::string method = fmt::format(
        "The `{}` profile has {}, over {}, {} and {}. Every packing passed the verifier before it was stored. A time "
        "is the wall time of the solver alone, with its set-up and without verifying or storing.",
        profile, counted(count(0), "run"), counted(count(1), "instance"), counted(count(2), "configuration"),
        counted(count(3), "seed"));
    Table configs = captioned_table(database, configs_sql, "Configurations.");
    if (count(4) > 0) {
        method += timing_text(database);
    } else {
        method += " The runs shared the machine's cores, so their times are only a guide.";
        drop_last_columns(configs, 2);
    }
    if (!read_rows(database, "SELECT 1 FROM planned_runs WHERE program NOTNULL LIMIT 1").rows.empty()) {
        method += " An outside solver's times and memory are those of all its processes, from start to exit.";
    }
    if (!read_rows(database, on_spark_sql).rows.empty()) {
        method += " A run on Spark has no warm-up, and its time includes starting and stopping Spark.";
    }
    for (const Row& row : read_rows(database, taken_sql).rows) {
        method += fmt::format(
            " Of these runs, {} were not done anew, but taken from the experiment `{}`, with the same "
            "instance, solver, parameters, seed, budget and build.",
            text_in(row[1]), as_prose(text_in(row[0])));
    }
    if (count(5) > 0) {
        method += fmt::format(" Of the {} that can be set against a baseline, {} gave its very packing.",
                              counted(count(5), "run"), count(6));
    }
    Table machines = captioned_table(database, machines_sql, "Machine and build.");
    if (machines.rows.size() > 1) {
        machines.notes.emplace_back("This report mixes runs of several machines or builds.");
    }
    return {Heading{"Method and machine"},
            Paragraph{method},
            captioned_table(database, outcomes_sql, "Outcomes."),
            std::move(configs),
            std::move(machines),
            Paragraph{fmt::format(
                "The digest of these runs is `{0}`. `lab check --digest {0}` verifies their packings "
                "again, and confirms that a database has these very runs. That of the instances alone is `{1}`.",
                digest_of_runs(database), digest_of_instances(instance_hashes(database)))}};
}

}  // namespace packlab::reports
