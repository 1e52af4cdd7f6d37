#include "lab/store/run_store.hpp"

#include <algorithm>

#include "gpu/gpu.hpp"
#include "lab/build_info.hpp"
#include "lab/machine.hpp"
#include "lab/store/hash.hpp"
#include "model/bounds.hpp"
#include "model/formats/packing_json.hpp"
#include "reports/data/statistics.hpp"

namespace packlab {
namespace {

std::int64_t store_build(SQLite::Database& database) {
    const BuildInfo& build = build_info();
    return Prepared(database,
                    "INSERT INTO builds (version, revision, source_hash, compiler, cuda) VALUES (?, ?, ?, ?, ?) "
                    "ON CONFLICT DO UPDATE SET id = id RETURNING id")
        .id(build.version, build.revision, build.source_hash, build.compiler, gpu::toolkit_version());
}

std::int64_t store_machine(SQLite::Database& database) {
    const Machine machine = this_machine();
    return Prepared(database,
                    "INSERT INTO machines (cpu, cores, vectors, gpu, system) VALUES (?, ?, ?, ?, ?) "
                    "ON CONFLICT DO UPDATE SET id = id RETURNING id")
        .id(machine.cpu, machine.cores, machine.vectors, machine.gpu, machine.system);
}

std::optional<double> median_of(const std::vector<Timing>& timings, double Timing::*clock) {
    std::vector<double> seconds;
    std::ranges::transform(timings, std::back_inserter(seconds), clock);
    return reports::median(std::move(seconds));
}

/// What is stored of a verified packing; all empty without one.
struct Measures {
    std::optional<double> objective;
    std::optional<std::int64_t> packed;
    std::optional<std::int64_t> bins;
    std::optional<double> fill;
    std::string json;
};

Measures measures_of(const Instance& instance, const Outcome& outcome) {
    if (outcome.status != Status::ok) {
        return {};
    }
    const Packing& packing = outcome.packing;
    return {objective_of(instance, packing), packed_count(packing), std::ssize(packing.bins),
            fill_of(instance, packing), packing_json(instance, packing)};
}

}  // namespace

RunStore::RunStore(SQLite::Database& database, PlanIds ids)
    : database_(database),
      ids_(std::move(ids)),
      build_id_(store_build(database)),
      machine_id_(store_machine(database)),
      remove_skipped_(database, "DELETE FROM runs WHERE id = ? AND status = 'skipped' RETURNING id"),
      find_run_(database, "SELECT id FROM runs WHERE (experiment_id, instance_id, config_id, seed) = (?, ?, ?, ?)"),
      find_packing_(database, "SELECT id FROM packings WHERE hash = ?"),
      insert_packing_(database, "INSERT INTO packings (hash, json) VALUES (?, ?)"),
      insert_run_(
          database,
          "INSERT INTO runs (experiment_id, instance_id, config_id, seed, build_id, machine_id, status, reason, "
          "threads, wall_s, cpu_s, evaluations, bound, objective, packed, bins, fill, packing_id) "
          "VALUES (?, ?, ?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"),
      insert_timing_(database, "INSERT INTO timings VALUES (?, ?, ?, ?)"),
      insert_improvement_(database, "INSERT INTO improvements VALUES (?, ?, ?, ?, ?)") {}

void RunStore::add(const PlannedRun& run, const Instance& instance, const Outcome& outcome) {
    const Measures measures = measures_of(instance, outcome);
    const std::string hash = hash_of(measures.json);
    const double bound = bound_of(instance);
    const std::int64_t instance_id = ids_.instances[run.instance];
    const std::int64_t config_id = ids_.configs[run.config];

    const std::scoped_lock lock(mutex_);
    WriteTransaction transaction(database_);
    if (const auto earlier = find_run_(ids_.experiment, instance_id, config_id, run.seed);
        earlier && !remove_skipped_(*earlier)) {
        return;
    }
    std::optional<std::int64_t> packing_id = find_packing_(hash);
    if (!packing_id && outcome.status == Status::ok) {
        insert_packing_(hash, measures.json);
        packing_id = database_.getLastInsertRowid();
    }
    insert_run_(ids_.experiment, instance_id, config_id, run.seed, build_id_, machine_id_, name_of(outcome.status),
                outcome.reason, outcome.threads, median_of(outcome.timings, &Timing::wall_s),
                median_of(outcome.timings, &Timing::cpu_s),
                outcome.timings.empty() ? std::nullopt : std::optional(outcome.evaluations), bound, measures.objective,
                measures.packed, measures.bins, measures.fill, packing_id);
    const std::int64_t run_id = database_.getLastInsertRowid();
    std::int64_t repeat = 0;
    for (const Timing& timing : outcome.timings) {
        insert_timing_(run_id, ++repeat, timing.wall_s, timing.cpu_s);
    }
    std::int64_t step = 0;
    for (const Improvement& improvement : outcome.improvements) {
        insert_improvement_(run_id, ++step, improvement.seconds, improvement.evaluations, improvement.objective);
    }
    transaction.commit();
}

std::int64_t RunStore::count_foreign_runs() {
    return Prepared(database_, "SELECT count(*) FROM runs WHERE experiment_id = ? AND (build_id, machine_id) <> (?, ?)")
        .id(ids_.experiment, build_id_, machine_id_);
}

}  // namespace packlab
