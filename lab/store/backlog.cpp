#include "lab/store/backlog.hpp"

#include <SQLiteCpp/VariadicBind.h>

#include <algorithm>

#include "lab/store/provenance.hpp"

namespace packlab {
namespace {

/// A planned run, and what the database has in its place.
struct Slot {
    PlannedRun run;
    bool is_due = true;
    bool can_run = false;
    bool has_failed = false;
    bool is_old = false;
    bool is_outdated = false;
};

class SlotReader {
public:
    SlotReader(SQLite::Database& database, const Plan& plan, const PlanIds& ids, const std::set<std::int64_t>& retried,
               Venue venue)
        : plan_(plan),
          ids_(ids),
          retried_(retried),
          find_(database, "SELECT id, status, coalesce(program, ''), " +
                              (venue == Venue::here ? is_old_sql(look_up_provenance(database)) : "1") +
                              ", program_is_whole ISNULL FROM runs WHERE (experiment_id, instance_id, config_id, seed, "
                              "retired) = (?, ?, ?, ?, 0)") {
        for (const Config& config : plan.configs) {
            can_run_.push_back(!unavailability_of(config.solver(), config.parameters) ||
                               (venue == Venue::elsewhere_with_gpu && config.engine->uses_gpu(config.parameters)));
        }
    }

    Slot operator()(const PlannedRun& run) {
        Slot slot{.run = run, .can_run = can_run_[run.config]};
        find_.reset();
        SQLite::bind(find_, ids_.experiment, ids_.instances[run.instance], ids_.configs[run.config], run.seed);
        if (find_.executeStep()) {
            const std::string status = find_.getColumn(1);
            slot.run.replaces = find_.getColumn(0).getInt64();
            slot.has_failed = status != "ok" && status != "unsupported" && status != "skipped";
            slot.is_old = status != "skipped" && find_.getColumn(3).getInt() != 0;
            const outside::Program* const program = plan_.configs[run.config].engine->program();
            slot.is_outdated = status != "skipped" && program != nullptr &&
                               find_.getColumn(2).getString() !=
                                   (find_.getColumn(4).getInt() != 0 ? program->version_of_named : program->version);
            slot.is_due =
                slot.can_run && (status == "skipped" || slot.is_outdated || retried_.contains(slot.run.replaces));
        }
        return slot;
    }

private:
    const Plan& plan_;
    const PlanIds& ids_;
    const std::set<std::int64_t>& retried_;
    SQLite::Statement find_;
    std::vector<bool> can_run_;
};

/// The slots are those of one part, instance and seed.
void add_slots(const std::vector<Slot>& slots, bool is_timed, Backlog& backlog) {
    // A speed-up must not be a ratio of two builds' or machines' times.
    const bool renews =
        is_timed && std::ranges::any_of(slots, [](const Slot& slot) { return slot.is_due && slot.can_run; });
    for (const Slot& slot : slots) {
        if (slot.is_due || (renews && slot.is_old && slot.can_run)) {
            backlog.runs.push_back(slot.run);
            backlog.outdated += slot.is_outdated ? 1 : 0;
        } else {
            ++backlog.stored;
            backlog.failed += slot.has_failed ? 1 : 0;
            backlog.old += slot.is_old ? 1 : 0;
        }
    }
}

}  // namespace

Backlog backlog_among(SQLite::Database& database, const Plan& plan, const std::vector<PlannedRun>& runs,
                      const PlanIds& ids, const std::set<std::int64_t>& retried, Venue venue) {
    const SQLite::Transaction snapshot(database);
    SlotReader slot_of(database, plan, ids, retried, venue);
    Backlog backlog;
    std::set<std::tuple<std::size_t, std::size_t, std::int64_t>> met;
    std::vector<Slot> slots;
    for (auto run = runs.begin(); run != runs.end(); ++run) {
        if (run->exclusion && plan.configs[run->config].is_past) {
            const bool is_stored = slot_of(*run).run.replaces != 0;
            ++(is_stored ? backlog.stored : backlog.excluded);
            backlog.lost.insert(backlog.lost.end(), is_stored ? 0 : 1, *run);
        } else if (run->exclusion) {
            ++backlog.excluded;
        } else if (plan.parts.size() == 1 || met.emplace(run->instance, run->config, run->seed).second) {
            slots.push_back(slot_of(*run));
        }
        const auto next = run + 1;
        if (next == runs.end() ||
            std::tie(next->part, next->instance, next->seed) != std::tie(run->part, run->instance, run->seed)) {
            add_slots(slots, plan.configs[run->config].repeats > 0, backlog);
            slots.clear();
        }
    }
    return backlog;
}

}  // namespace packlab
