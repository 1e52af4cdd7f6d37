#include "lab/serve/results.hpp"

#include <SQLiteCpp/Backup.h>
#include <fmt/format.h>
#include <sqlite3.h>

#include "lab/planning/outputs.hpp"
#include "lab/serve/document_json.hpp"
#include "lab/serve/sql_guard.hpp"
#include "lab/store/stored_run.hpp"
#include "reports/cell_runs.hpp"
#include "reports/document/tables.hpp"
#include "reports/formats/output.hpp"
#include "reports/report.hpp"

namespace packlab::serve {
namespace {

constexpr std::chrono::seconds time_for_a_query(10);
constexpr std::chrono::seconds time_for_a_report(120);
constexpr std::size_t most_snapshots = 3;
constexpr std::size_t most_listed_rows = 500;
constexpr std::size_t most_downloaded_rows = 1'000'000;
constexpr std::size_t most_answer_bytes = 200U << 20U;

constexpr std::string_view planned_and_stored = R"sql(
FROM plan_runs p LEFT JOIN runs r ON (r.experiment_id, r.instance_id, r.config_id, r.seed, r.retired)
                                   = (p.experiment_id, p.instance_id, p.config_id, p.seed, 0)
WHERE (p.excluded ISNULL OR r.id NOTNULL))sql";

constexpr std::string_view counts_sql =
    "count(*) AS planned, count(r.id) AS stored, count(*) FILTER (WHERE r.status = 'ok') AS ok, "
    "count(*) FILTER (WHERE r.status IN ('invalid', 'timeout', 'memory', 'crashed')) AS failed";

Json rows_json(const reports::Rows& rows) {
    return table_json(reports::plain_table_of(rows, {.significant = 6}));
}

/// The statement's error, or the limit that ended it.
template <class Work>
auto guarded(SQLite::Database& database, std::chrono::seconds limit, const Work& work) {
    const SqlGuard guard(database, limit);
    try {
        return work();
    } catch (const std::exception& error) {
        throw InputError({}, guard.is_late()
                                 ? fmt::format("the page gives this {} s; the command line has no limit", limit.count())
                                 : error.what());
    }
}

reports::Line curve_of(SQLite::Database& database, const StoredRun& run) {
    reports::Line line{fmt::format("run {}: {}", run.text("run_id"), run.text("solver"))};
    const std::string sql = fmt::format(
        "SELECT seconds, objective FROM (SELECT step, seconds, objective FROM improvements WHERE run_id = {0} UNION "
        "ALL "
        "SELECT 1e18, wall_s, objective FROM runs WHERE id = {0} AND status = 'ok') ORDER BY step",
        run.text("run_id"));
    for (const reports::Row& row : reports::read_rows(database, sql).rows) {
        line.ours.push_back({reports::number_in(row[0]).value_or(0), reports::number_in(row[1]).value_or(0)});
    }
    return line;
}

}  // namespace

/// A report, and the runs as they were when it was made.
struct Results::Snapshot {
    std::string experiment;
    std::string stamp;
    Json report;
    SQLite::Database runs{":memory:", SQLite::OPEN_READWRITE};
    std::mutex mutex;
};

/// Changes whenever a run is stored.
std::string Results::stamp() const {
    std::string text;
    for (const std::string& file : {path_.string(), path_.string() + "-wal"}) {
        std::error_code absent;
        text += fmt::format("{} {} ", std::filesystem::file_size(file, absent),
                            std::filesystem::last_write_time(file, absent).time_since_epoch().count());
    }
    return text;
}

/// A connection to the file ends with its request, so that `lab run` can move its log into the file.
std::shared_ptr<Database> Results::connect() {
    const std::string now = stamp();
    std::shared_ptr<Database> database;
    if (const std::lock_guard lock(mutex_); old_.first == now && old_.second.use_count() == 1) {
        database = old_.second;
    }
    if (database) {
        reports::drop_report_tables(database->sql());
        return database;
    }
    database = std::make_shared<Database>(path_, Database::Access::glance);
    database->sql().exec("PRAGMA cache_size = -64000; PRAGMA temp.cache_size = -128000");
    if (const char* const file = sqlite3_db_filename(database->sql().getHandle(), "main");
        file == nullptr || *file == 0) {
        const std::lock_guard lock(mutex_);
        old_ = {now, database};
    }
    return database;
}

Json Results::experiments() {
    const std::string now = stamp();
    if (const std::lock_guard lock(mutex_); list_.first == now) {
        return list_.second;
    }
    reports::Rows found;
    std::error_code absent;
    if (std::filesystem::file_size(path_, absent) > 0 && !absent) {
        found = reports::read_rows(
            connect()->sql(),
            fmt::format("SELECT name, profile, planned, stored, ok, failed, coalesce(latest, '') FROM experiments JOIN "
                        "(SELECT p.experiment_id AS id, {}, max(r.finished_at) AS latest {} GROUP BY 1) USING (id) "
                        "ORDER BY name",
                        counts_sql, planned_and_stored));
    }
    const auto experiment_json = [](const reports::Row& row) {
        const auto count = [&](std::size_t column) { return std::get<std::int64_t>(row[column]); };
        return Json::object({{"name", reports::text_in(row[0])},
                             {"profile", reports::text_in(row[1])},
                             {"planned", count(2)},
                             {"stored", count(3)},
                             {"ok", count(4)},
                             {"failed", count(5)},
                             {"latest", reports::text_in(row[6])}});
    };
    Json list = Json::object({{"database", path_.string()}, {"experiments", Json::list(found.rows, experiment_json)}});
    const std::lock_guard lock(mutex_);
    list_ = {now, list};
    return list;
}

Json Results::overview(const std::string& experiment) {
    const std::shared_ptr<Database> database = connect();
    reports::require_experiment(database->sql(), experiment);
    const std::string sql = fmt::format(
        "SELECT label AS configuration, planned, stored, ok, failed FROM (SELECT p.experiment_id, p.config_id, "
        "min(p.position) AS place, {} {} AND p.experiment_id = (SELECT id FROM experiments WHERE name = {}) GROUP BY "
        "2) "
        "JOIN plan_configs USING (experiment_id, config_id) ORDER BY place LIMIT {}",
        counts_sql, planned_and_stored, reports::sql_text(experiment), most_listed_rows);
    return rows_json(reports::read_rows(database->sql(), sql));
}

std::shared_ptr<Results::Snapshot> Results::snapshot(const std::string& experiment, bool must_be_fresh) {
    const auto known = [&]() -> std::shared_ptr<Snapshot> {
        const std::lock_guard lock(mutex_);
        const auto found = std::ranges::find_if(snapshots_, [&](const auto& each) {
            return each->experiment == experiment && (!must_be_fresh || each->stamp == stamp());
        });
        return found != snapshots_.end() ? *found : nullptr;
    };
    if (auto found = known()) {
        return found;
    }
    const std::lock_guard turn(reporting_);
    if (auto found = known()) {
        return found;
    }
    auto made = std::make_shared<Snapshot>();
    made->experiment = experiment;
    made->stamp = stamp();
    const std::shared_ptr<Database> database = connect();
    made->report = guarded(database->sql(), time_for_a_report, [&] {
        reports::Document document = reports::make_report(database->sql(), experiment);
        reports::trace_cells(database->sql(), document);
        return document_json(document);
    });
    SQLite::Backup(made->runs, "main", database->sql(), "temp").executeStep();
    const std::lock_guard lock(mutex_);
    std::erase_if(snapshots_, [&](const auto& each) { return each->experiment == experiment; });
    snapshots_.push_front(made);
    snapshots_.resize(std::min(snapshots_.size(), most_snapshots));
    return made;
}

Json Results::report(const std::string& experiment) {
    return snapshot(experiment, true)->report;
}

void Results::prepare() {
    constexpr int fewest_slow_runs = 10'000;
    const std::string sql = fmt::format(
        "SELECT name FROM experiments JOIN (SELECT experiment_id AS id, count(*) AS runs FROM plan_runs GROUP BY 1) "
        "USING (id) WHERE runs > {} ORDER BY id DESC LIMIT {}",
        fewest_slow_runs, most_snapshots);
    try {
        for (const reports::Row& row : reports::read_rows(connect()->sql(), sql).rows) {
            if (!std::filesystem::exists(path_.string() + "-wal")) {
                snapshot(reports::text_in(row.front()), true);
            }
        }
    } catch (const std::exception&) {
        // The user is told when they ask.
    }
}

Json Results::runs(const Node& request) {
    const std::shared_ptr<Snapshot> held = snapshot(request.at("experiment").text(), false);
    const std::lock_guard lock(held->mutex);
    return guarded(held->runs, time_for_a_query, [&] {
        const std::string chosen = fmt::format("FROM planned_runs WHERE ({}\n)", request.text_or("where", "1"));
        const std::string sql = fmt::format(
            "SELECT run_id AS run, instance, label AS configuration, seed, status, objective, "
            "100 * gap_to_best AS \"gap to best, %\", wall_s AS seconds, evaluations, reason {} ORDER BY {} position "
            "LIMIT {} OFFSET {}",
            chosen, request.text_or("order", "") == "gap" ? "gap_to_best DESC," : "", most_listed_rows,
            request.find("first") != nullptr ? request.at("first").whole() : 0);
        const reports::RowLimit limit{most_listed_rows, most_answer_bytes};
        const reports::Rows count = reports::read_rows(held->runs, "SELECT count(*) " + chosen, {}, limit);
        return Json::object({{"table", rows_json(reports::read_rows(held->runs, sql, {}, limit))},
                             {"count", count.rows.empty() ? "0" : reports::text_in(count.rows.front().front())},
                             {"pageSize", most_listed_rows}});
    });
}

Json Results::compare(const std::vector<std::int64_t>& runs) {
    const std::shared_ptr<Database> database = connect();
    reports::Plot plot{.x_label = "seconds", .y_label = "objective", .is_x_logarithmic = true, .is_stepped = true};
    const Json each_run = Json::list(runs, [&](std::int64_t id) {
        const StoredRun run(database->sql(), id, {});
        plot.lines.push_back(curve_of(database->sql(), run));
        const auto fact_json = [](const auto& fact) { return Json::list(std::array{fact.first, fact.second}); };
        const bool has_packing = run.text("status") == "ok";
        return Json::object(
            {{"id", id},
             {"experiment", run.text("experiment")},
             {"siblings", "instance = " + reports::sql_text(run.text("instance"))},
             {"facts", Json::list(run.facts(), fact_json)},
             {"output", run.text("output")},
             {"files", Json::list(has_packing ? planning::files_of(run.instance()) : std::vector<std::string>{})}});
    });
    const bool has_curve = !reports::drawable(plot).lines.empty();
    return Json::object({{"runs", each_run}, {"curves", has_curve ? reports::plot_svg(plot) : ""}});
}

reports::Layout Results::layout(std::int64_t run) {
    const StoredRun stored(connect()->sql(), run, {});
    const StatedPacking stated = stored.packing();
    return stored.layout_of(stated.instance, stated.packing);
}

Json Results::query(const Node& request) {
    const bool is_download = request.text_or("format", "") == "csv";
    const reports::RowLimit limit{is_download ? most_downloaded_rows : most_listed_rows, most_answer_bytes};
    const std::shared_ptr<Database> database = connect();
    const Node* const experiment = request.find("experiment");
    const reports::Rows rows = guarded(database->sql(), time_for_a_query, [&] {
        return reports::query_rows(database->sql(), request.at("sql").text(),
                                   experiment != nullptr ? std::optional(experiment->text()) : std::nullopt, limit);
    });
    if (is_download && rows.is_cut_short) {
        throw InputError({}, fmt::format("a download has at most {} rows and {} MB; `lab query` has no limit",
                                         most_downloaded_rows, most_answer_bytes >> 20U));
    }
    return is_download ? Json(reports::csv_text(rows))
                       : Json::object({{"table", rows_json(rows)}, {"isCutShort", rows.is_cut_short}});
}

}  // namespace packlab::serve
