#include "lab/store/merge.hpp"

#include <SQLiteCpp/VariadicBind.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "lab/store/generated.hpp"
#include "lab/store/row_copier.hpp"
#include "lab/system/hash.hpp"
#include "model/errors.hpp"
#include "model/text.hpp"
#include "reports/data/sql.hpp"

namespace packlab {
namespace {

constexpr const char* versions_sql = R"sql(
SELECT r.id, r.retired = 0, r.status, coalesce(p.hash, ''), coalesce(r.objective, ''),
       json_array(r.finished_at, r.wall_s, r.cpu_s, r.status, r.reason, p.hash, b.source_hash, m.cpu, m.cores, m.system)
FROM runs r JOIN builds b ON b.id = r.build_id JOIN machines m ON m.id = r.machine_id
LEFT JOIN packings p ON p.id = r.packing_id
WHERE (r.experiment_id, r.instance_id, r.config_id, r.seed) = (?, ?, ?, ?) ORDER BY r.retired = 0, r.id)sql";

constexpr const char* places_sql = R"sql(
SELECT DISTINCT r.experiment_id, r.instance_id, r.config_id, r.seed,
       e.name || ': ' || coalesce(pc.label, c.solver) || ' on ' || i.name || ', seed ' || r.seed
FROM runs r JOIN experiments e ON e.id = r.experiment_id JOIN instances i ON i.id = r.instance_id
JOIN configs c ON c.id = r.config_id LEFT JOIN plan_configs pc USING (experiment_id, config_id))sql";

constexpr std::string_view matrix_sql = R"sql(
SELECT json_array(p.part, i.hash, c.solver, {}, c.budget, c.repeats, p.seed, p.excluded)
FROM plan_runs p JOIN instances i ON i.id = p.instance_id JOIN configs c ON c.id = p.config_id
WHERE p.experiment_id = ? ORDER BY p.position)sql";

constexpr const char* missing_sql = R"sql(
SELECT pc.label || ' on ' || i.name || ', seed ' || p.seed
FROM plan_runs p JOIN instances i ON i.id = p.instance_id JOIN plan_configs pc USING (experiment_id, config_id)
LEFT JOIN runs r ON (r.experiment_id, r.instance_id, r.config_id, r.seed, r.retired)
                  = (p.experiment_id, p.instance_id, p.config_id, p.seed, 0)
WHERE p.experiment_id = ? AND p.excluded ISNULL AND r.id ISNULL
GROUP BY p.instance_id, p.config_id, p.seed ORDER BY min(p.position))sql";

constexpr const char* parted_from_baseline_sql = R"sql(
SELECT pc.label || ' on ' || i.name || ', seed ' || r.seed || ': its baseline was timed on another machine or build'
FROM runs r JOIN plan_configs pc USING (experiment_id, config_id) JOIN instances i ON i.id = r.instance_id
JOIN runs b ON (b.experiment_id, b.instance_id, b.config_id, b.seed, b.retired)
             = (r.experiment_id, r.instance_id, pc.baseline_id, r.seed, 0)
WHERE r.experiment_id = ? AND r.retired = 0 AND r.status = 'ok' AND b.status = 'ok'
  AND (r.machine_id <> b.machine_id OR (r.build_id <> b.build_id AND coalesce(r.program, b.program) ISNULL)))sql";

/// Gives the runs after {0} their ids in the order of the matrix, as one `lab run` would.
constexpr std::string_view renumbering_sql = R"sql(
PRAGMA defer_foreign_keys = ON;
CREATE TEMP TABLE new_ids (old INTEGER PRIMARY KEY, new INTEGER);
INSERT INTO new_ids
SELECT id, {0} + row_number() OVER (ORDER BY experiment_id, min(position), id)
FROM (SELECT id, experiment_id, NULL AS position FROM runs WHERE id > {0}
      UNION ALL
      SELECT r.id, r.experiment_id, p.position
      FROM plan_runs p CROSS JOIN runs r USING (experiment_id, instance_id, config_id, seed) WHERE +r.id > {0})
GROUP BY id;
UPDATE timings SET run_id = -new FROM new_ids WHERE run_id = old;
UPDATE improvements SET run_id = -new FROM new_ids WHERE run_id = old;
UPDATE runs SET id = -new, retired = iif(retired = 0, 0, -new) FROM new_ids WHERE id = old;
UPDATE timings SET run_id = -run_id WHERE run_id < 0;
UPDATE improvements SET run_id = -run_id WHERE run_id < 0;
UPDATE runs SET id = -id, retired = -retired WHERE id < 0;
DROP TABLE new_ids)sql";

/// One of the runs, current or replaced, of an experiment, instance, configuration and seed.
struct RunVersion {
    std::int64_t id;
    bool is_current;
    std::string status;
    std::string packing;
    std::string objective;
    std::string stamp;  ///< The same in every database that has this very run.

    [[nodiscard]] std::string result() const {
        return packing.empty() ? status : fmt::format("objective {} (packing {})", objective, packing);
    }
};

/// The current one, if there is one, comes last.
std::vector<RunVersion> versions_at(SQLite::Statement& row, const std::array<std::int64_t, 4>& place) {
    std::vector<RunVersion> versions;
    row.reset();
    SQLite::bind(row, place[0], place[1], place[2], place[3]);
    while (row.executeStep()) {
        versions.push_back({row.getColumn(0).getInt64(), row.getColumn(1).getInt() != 0, row.getColumn(2).getString(),
                            row.getColumn(3).getString(), row.getColumn(4).getString(), row.getColumn(5).getString()});
    }
    return versions;
}

bool is_among(const RunVersion& run, const std::vector<RunVersion>& others) {
    return std::ranges::count(others, run.stamp, &RunVersion::stamp) > 0;
}

template <class Visit>
void for_each_text(SQLite::Database& database, const char* sql, std::int64_t experiment, const Visit& visit) {
    SQLite::Statement row(database, sql);
    row.bind(1, experiment);
    while (row.executeStep()) {
        visit(row.getColumn(0).getString());
    }
}

std::string hash_of_matrix(SQLite::Database& database, std::int64_t experiment) {
    std::string hash;
    const std::string sql = fmt::format(matrix_sql, completed_parameters_sql("c.solver", "c.parameters"));
    for_each_text(database, sql.c_str(), experiment, [&](const std::string& run) { hash = hash_of(hash + run); });
    return hash;
}

/// A task that is killed as it starts leaves such a file.
bool open_unless_empty(std::optional<Database>& source, const std::filesystem::path& path) {
    try {
        source.emplace(path, Database::Access::read);
    } catch (const InputError&) {
        if (std::error_code ignored; std::filesystem::file_size(path, ignored) != 0) {
            throw;
        }
    }
    return source.has_value();
}

class Merger {
public:
    Merger(SQLite::Database& target, bool replaces, std::optional<std::string> only)
        : target_(target),
          only_(std::move(only)),
          replaces_(replaces),
          own_versions_(target, versions_sql),
          set_retired_(target, "UPDATE runs SET retired = iif(?2, id, 0) WHERE id = ?1"),
          remove_skipped_(target, "DELETE FROM runs WHERE id = ? AND status = 'skipped' RETURNING id"),
          last_id_(
              target.execAndGet("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'runs'").getInt64()) {}

    void add(const std::filesystem::path& path) {
        std::optional<Database> source;
        if (!open_unless_empty(source, path)) {
            summary_.notes.push_back(path.string() + " is empty.");
            return;
        }
        source_name_ = path.string();
        const SQLite::Transaction snapshot(source->sql());
        RowCopier copier(source->sql(), target_);
        const std::string wanted = only_ ? " WHERE e.name = " + reports::sql_text(*only_) : "";
        for (SQLite::Statement row(source->sql(),
                                   "SELECT id, name, profile, definition, report FROM experiments e" + wanted);
             row.executeStep();) {
            add_experiment(source->sql(), row, copier);
        }
        if (!only_) {
            copy_generated(source->sql(), target_);
        }
        SQLite::Statement versions(source->sql(), versions_sql);
        for (SQLite::Statement row(source->sql(), places_sql + wanted); row.executeStep();) {
            const auto at = [&](int column) { return row.getColumn(column).getInt64(); };
            const std::array own_place{copier.id_for("experiments", at(0)), copier.id_for("instances", at(1)),
                                       copier.id_for("configs", at(2)), at(3)};
            add_runs(versions_at(versions, {at(0), at(1), at(2), at(3)}), versions_at(own_versions_, own_place),
                     row.getColumn(4).getString(), copier);
        }
    }

    MergeSummary finish() {
        target_.exec(fmt::format(renumbering_sql, last_id_));
        for (const auto& [name, experiment] : experiments_) {
            const std::string prefix = name + ": ";
            for_each_text(target_, missing_sql, experiment.id,
                          [&](const std::string& run) { summary_.missing.add(prefix + run); });
            for_each_text(target_, parted_from_baseline_sql, experiment.id,
                          [&](const std::string& run) { summary_.conflicts.add(prefix + run); });
        }
        return std::move(summary_);
    }

private:
    struct Experiment {
        std::int64_t id;
        std::string matrix;
        std::string source;
    };

    /// The first source that has it gives its definition and matrix, as a `lab run` would.
    void add_experiment(SQLite::Database& source, SQLite::Statement& row, RowCopier& copier) {
        const std::int64_t id = row.getColumn(0).getInt64();
        const std::string name = row.getColumn(1).getString();
        const Experiment incoming{copier.id_for("experiments", id), hash_of_matrix(source, id), source_name_};
        if (const auto [first, is_first] = experiments_.try_emplace(name, incoming); !is_first) {
            if (first->second.matrix != incoming.matrix) {
                summary_.conflicts.add(
                    fmt::format("{}: {} has another matrix than {}, whose matrix the report will show", name,
                                source_name_, first->second.source));
            }
            return;
        }
        if (const std::string own = hash_of_matrix(target_, incoming.id); !own.empty() && own != incoming.matrix) {
            summary_.notes.push_back(fmt::format("{} now has the matrix of {}; its earlier runs are kept.",
                                                 on_one_line(name), source_name_));
        }
        Prepared(target_, "UPDATE experiments SET profile = ?, definition = ?, report = ? WHERE id = ?")(
            row.getColumn(2).getString(), row.getColumn(3).getString(), row.getColumn(4).getString(), incoming.id);
        for (const std::string table : {"plan_configs", "plan_instances", "plan_runs"}) {
            target_.exec(fmt::format("DELETE FROM {} WHERE experiment_id = {}", table, incoming.id));
            copier.copy(table, "experiment_id", id, incoming.id);
        }
    }

    void add_runs(const std::vector<RunVersion>& incoming, const std::vector<RunVersion>& own, const std::string& name,
                  RowCopier& copier) {
        const RunVersion* const rival = !own.empty() && own.back().is_current ? &own.back() : nullptr;
        for (const RunVersion& run : incoming) {
            if (is_among(run, own) || (rival != nullptr && run.status == "skipped")) {
                summary_.known += run.is_current ? 1 : 0;
            } else if (!run.is_current || rival == nullptr) {
                copy_run(run, copier);
            } else if (replaces_ || rival->status == "skipped" || is_among(*rival, incoming)) {
                if (!remove_skipped_(rival->id)) {
                    set_retired_(rival->id, true);
                }
                copy_run(run, copier);
                ++summary_.replaced;
            } else if (run.status == rival->status && run.packing == rival->packing) {
                ++summary_.known;
            } else {
                summary_.conflicts.add(
                    fmt::format("{}: {} has {}; kept {}", name, source_name_, run.result(), rival->result()));
            }
        }
    }

    void copy_run(const RunVersion& run, RowCopier& copier) {
        const std::int64_t id = copier.copy("runs", "id", run.id);
        set_retired_(id, !run.is_current);
        copier.copy("timings", "run_id", run.id, id);
        copier.copy("improvements", "run_id", run.id, id);
        summary_.added += run.is_current ? 1 : 0;
    }

    SQLite::Database& target_;
    std::optional<std::string> only_;
    bool replaces_;
    SQLite::Statement own_versions_;
    Prepared set_retired_;
    Prepared remove_skipped_;
    std::int64_t last_id_;  ///< Of the runs before the merge.
    std::string source_name_;
    std::map<std::string, Experiment> experiments_;
    MergeSummary summary_;
};

}  // namespace

void Findings::add(std::string_view text) {
    constexpr std::int64_t most_spelt_out = 10;
    if (++count <= most_spelt_out) {
        first.push_back(on_one_line(text));
    }
}

void check_sources(const std::vector<std::filesystem::path>& sources, const std::filesystem::path& target) {
    for (const std::filesystem::path& path : sources) {
        if (std::error_code ignored; std::filesystem::equivalent(path, target, ignored)) {
            throw InputError({path.string()},
                             "this is the database to merge into; leave it out, or name another with --db");
        }
        std::optional<Database> source;
        open_unless_empty(source, path);
    }
}

MergeSummary merge_into(SQLite::Database& target, const std::vector<std::filesystem::path>& sources, bool replaces,
                        const std::optional<std::string>& only) {
    WriteTransaction transaction(target);
    Merger merger(target, replaces, only);
    for (const std::filesystem::path& path : sources) {
        try {
            merger.add(path);
        } catch (const SQLite::Exception& error) {
            throw std::runtime_error(
                fmt::format("cannot merge {}: {}; nothing was merged", path.string(), error.what()));
        }
    }
    MergeSummary summary = merger.finish();
    transaction.commit();
    return summary;
}

}  // namespace packlab
