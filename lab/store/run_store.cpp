#include "lab/store/run_store.hpp"

#include <algorithm>

#include "lab/system/hash.hpp"
#include "model/bounds.hpp"
#include "model/formats/packing_json.hpp"
#include "reports/inference/statistics.hpp"

namespace packlab {
namespace {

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
    std::optional<double> packed_share;
    std::string json;
};

Measures measures_of(const Instance& instance, const Outcome& outcome) {
    if (outcome.status != Status::ok) {
        return {};
    }
    const Packing& packing = outcome.packing;
    Volume all = 0;
    for (const ItemType& item : instance.items) {
        all += volume_of(item.size) * item.quantity;
    }
    return {objective_of(instance, packing),
            packed_count(packing),
            std::ssize(packing.bins),
            fill_of(instance, packing),
            all > 0 ? ratio_of(packed_volume(packing), all) : 1,
            packing_json(instance, packing)};
}

}  // namespace

RunStore::RunStore(SQLite::Database& database, PlanIds ids)
    : database_(database),
      ids_(std::move(ids)),
      bounds_(ids_.instances.size()),
      own_(store_provenance(database)),
      remove_skipped_(database, "DELETE FROM runs WHERE id = ? AND status = 'skipped' RETURNING id"),
      retire_(database, "UPDATE runs SET retired = id WHERE id = ?"),
      find_run_(database,
                "SELECT id FROM runs WHERE (experiment_id, instance_id, config_id, seed, retired) = (?, ?, ?, ?, 0)"),
      find_packing_(database, "SELECT id FROM packings WHERE hash = ?"),
      insert_packing_(database, "INSERT INTO packings (hash, json) VALUES (?, ?)"),
      insert_run_(
          database,
          "INSERT INTO runs (experiment_id, instance_id, config_id, seed, build_id, machine_id, status, reason, "
          "threads, wall_s, cpu_s, evaluations, bound, objective, packed, bins, fill, packing_id, "
          "packed_share, clock_readings, program, peak_mb, output, batch, redone, other_load, stolen, disturbance, "
          "program_is_whole) "
          "VALUES (?, ?, ?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, "
          "nullif(?, ''), 1)"),
      insert_timing_(database, "INSERT INTO timings VALUES (?, ?, ?, ?)"),
      insert_improvement_(database, "INSERT INTO improvements VALUES (?, ?, ?, ?, ?)") {}

std::optional<std::int64_t> RunStore::current_run(const PlannedRun& run) {
    return find_run_(ids_.experiment, ids_.instances[run.instance], ids_.configs[run.config], run.seed);
}

bool RunStore::is_taken(const PlannedRun& run) {
    const std::scoped_lock lock(mutex_);
    return current_run(run).value_or(run.replaces) != run.replaces;
}

/// Once for each instance, since it can cost more than a short run.
double RunStore::bound_for(const PlannedRun& run, const Instance& instance) {
    std::atomic<double>& bound = bounds_[run.instance];
    if (bound == 0) {
        bound = best_bound_of(instance);
    }
    return bound;
}

bool RunStore::make_room(const PlannedRun& run, Status status) {
    const std::optional<std::int64_t> earlier = current_run(run);
    if (!earlier || remove_skipped_(*earlier)) {
        return true;
    }
    // A run that could not be done again leaves the earlier one standing.
    if (*earlier != run.replaces || status == Status::skipped) {
        return false;
    }
    retire_(*earlier);
    return true;
}

void RunStore::add(const PlannedRun& run, const Instance& instance, const Outcome& outcome) {
    const Instance& measured = outcome.finer_instance ? *outcome.finer_instance : instance;
    const Measures measures = measures_of(measured, outcome);
    const std::string hash = hash_of(measures.json);
    const double known = bound_for(run, instance);
    const std::optional<double> bound =
        outcome.status == Status::ok ? bound_beside(measured, outcome.packing, known, outcome.proven_bound) : known;
    const std::optional<Trace>& trace = outcome.trace;
    const std::optional<Conditions>& timed = outcome.conditions;
    const Load* load = timed && timed->load ? &*timed->load : nullptr;

    const std::scoped_lock lock(mutex_);
    WriteTransaction transaction(database_);
    if (!make_room(run, outcome.status)) {
        return;
    }
    std::optional<std::int64_t> packing_id = find_packing_(hash);
    if (!packing_id && outcome.status == Status::ok) {
        insert_packing_(hash, measures.json);
        packing_id = database_.getLastInsertRowid();
    }
    insert_run_(
        ids_.experiment, ids_.instances[run.instance], ids_.configs[run.config], run.seed, own_.build, own_.machine,
        name_of(outcome.status), outcome.reason, outcome.threads, median_of(outcome.timings, &Timing::wall_s),
        median_of(outcome.timings, &Timing::cpu_s),
        outcome.timings.empty() || ids_.programs[run.config] ? std::nullopt : std::optional(outcome.evaluations), bound,
        measures.objective, measures.packed, measures.bins, measures.fill, packing_id, measures.packed_share,
        outcome.clock_readings, outcome.program ? outcome.program : ids_.programs[run.config],
        trace ? std::optional(trace->peak_mb) : std::nullopt, trace ? std::optional(trace->output) : std::nullopt,
        timed ? std::optional(timed->batch) : std::nullopt, timed ? std::optional(timed->redone) : std::nullopt,
        load != nullptr ? std::optional(load->other) : std::nullopt,
        load != nullptr ? std::optional(load->stolen) : std::nullopt, timed ? timed->disturbance : "");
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

}  // namespace packlab
