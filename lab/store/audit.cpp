#include "lab/store/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "lab/inputs/named_containers.hpp"
#include "lab/planning/omissions.hpp"
#include "lab/system/cores.hpp"
#include "lab/system/hash.hpp"
#include "model/formats/instance_json.hpp"
#include "model/formats/packing_json.hpp"
#include "model/text.hpp"
#include "solvers/common/evaluation.hpp"

namespace packlab {
namespace {

/// Joined loosely, so that a run whose other rows were deleted is still met.
constexpr const char* audited_sql = R"sql(
SELECT r.id, r.instance_id, coalesce(e.name, '?') || ': ' || coalesce(pc.label, c.solver, '?') || ' on ' || coalesce(i.name, '?') || ', seed ' || r.seed,
       r.status, r.packing_id, r.bound, r.objective, r.packed, r.bins, r.fill, r.packed_share, e.id ISNULL OR c.id ISNULL
FROM runs r LEFT JOIN experiments e ON e.id = r.experiment_id LEFT JOIN instances i ON i.id = r.instance_id
LEFT JOIN configs c ON c.id = r.config_id LEFT JOIN plan_configs pc USING (experiment_id, config_id)
WHERE ?1 ISNULL OR e.name = ?1 ORDER BY r.instance_id, r.id)sql";

constexpr std::array figure_names{"objective", "packed", "bins", "fill", "packed_share"};
using Figures = std::array<std::optional<double>, figure_names.size()>;

struct AuditedRun {
    std::int64_t id = 0;
    std::string name;
    std::string status;
    std::optional<std::int64_t> packing;
    std::optional<double> bound;
    Figures figures;
    bool is_orphan = false;
};

struct AuditedPacking {
    std::string hash;
    std::string json;
    std::string fault = "its packing is not in the database";
    Figures figures;
    bool is_whole = false;  ///< Then every bound must hold for it.
};

/// All runs of one instance. They are read together, and checked beside those of other instances.
struct Case {
    std::string fault = "its instance is not in the database";
    std::string hash;
    std::string json;
    std::string columns;  ///< The problem and the number of items, as they are stored.
    std::optional<Instance> instance;
    std::vector<AuditedRun> runs;
    std::map<std::int64_t, AuditedPacking> packings;
};

void build(Case& each) {
    if (each.json.empty()) {
        return;
    }
    try {
        const Instance& instance = each.instance.emplace(build_instance(read_instance_json(each.json, "its instance")));
        each.fault = hash_of_instance(each.json) != each.hash ? "its instance does not match its hash"
                     : each.columns != fmt::format("{} {}", name_of(instance.problem), item_count(instance))
                         ? "the stored problem or number of items is not its instance's"
                         : "";
    } catch (const InputError& error) {
        each.fault = error.what();
    }
}

void verify(const Instance& original, AuditedPacking& stored) {
    try {
        const StatedPacking stated = read_packing_json(stored.json, "its packing", original);
        const Instance& instance = stated.instance;
        const Packing& packing = stated.packing;
        Refusal fault = find_fault(stated);
        fault = fault ? fault : planning::needless_omission(instance, packing);
        if (fault || hash_of(stored.json) != stored.hash) {
            stored.fault = fault ? "its packing is invalid: " + *fault : "its packing does not match its hash";
            return;
        }
        Volume all = 0;
        for (const ItemType& item : instance.items) {
            all += volume_of(item.size) * item.quantity;
        }
        stored.fault.clear();
        stored.figures = {objective_of(instance, packing), packed_count(packing), packing.bins.size(),
                          fill_of(instance, packing), all > 0 ? ratio_of(packed_volume(packing), all) : 1};
        stored.is_whole = instance.problem == Problem::container_loading || !lacks_items_that_fit(instance, packing);
    } catch (const InputError& error) {
        stored.fault = error.what();
    }
}

class Judge {
public:
    explicit Judge(const Case& each)
        : case_(each), sign_(each.instance && each.instance->problem == Problem::container_loading ? -1 : 1) {
        for (const AuditedRun& run : each.runs) {
            const AuditedPacking* const packing = run.packing ? &each.packings.at(*run.packing) : nullptr;
            if (packing != nullptr && packing->is_whole && sign_ * packing->figures[0].value_or(0) < best_) {
                best_ = sign_ * packing->figures[0].value_or(0);
                best_run_ = run.id;
            }
        }
    }

    /// Empty if there is none.
    [[nodiscard]] std::string fault_of(const AuditedRun& run) const {
        if (run.is_orphan || !case_.fault.empty()) {
            return run.is_orphan ? "its experiment or configuration is not in the database" : case_.fault;
        }
        if (run.status != "ok" || !run.packing) {
            const bool is_plain = run.status != "ok" && !run.packing && !run.figures[0];
            return is_plain ? fault_of_bound(run)
                            : fmt::format("its status is {}, but it has {} packing", run.status,
                                          run.status == "ok" ? "no" : "an objective or a");
        }
        const AuditedPacking& packing = case_.packings.at(*run.packing);
        if (!packing.fault.empty()) {
            return packing.fault;
        }
        for (std::size_t index = 0; index < figure_names.size(); ++index) {
            const std::optional<double>& stored = run.figures[index];
            const double found = packing.figures[index].value_or(0);
            // Format 1 has no share.
            if (stored ? !is_same_figure(*stored, found) : index + 1 < figure_names.size()) {
                return fmt::format("the stored {} is {}, but its packing has {}", figure_names[index],
                                   stored ? fmt::format("{}", *stored) : "missing", found);
            }
        }
        if (const double objective = packing.figures[0].value_or(0); run.bound && beats(objective, *run.bound)) {
            return fmt::format("its bound of {} is false: its own packing has {}{}", *run.bound, objective,
                               packing.is_whole ? "" : ", with items left out");
        }
        return fault_of_bound(run);
    }

private:
    [[nodiscard]] bool beats(double objective, double bound) const {
        return sign_ * objective < sign_ * bound && !is_same_figure(objective, bound);
    }

    [[nodiscard]] std::string fault_of_bound(const AuditedRun& run) const {
        return run.bound && best_run_ != 0 && beats(sign_ * best_, *run.bound)
                   ? fmt::format("its bound of {} is false: the packing of run {} has {}", *run.bound, best_run_,
                                 sign_ * best_)
                   : "";
    }

    const Case& case_;
    double sign_;
    double best_ = INFINITY;
    std::int64_t best_run_ = 0;
};

class Auditor {
public:
    explicit Auditor(SQLite::Database& database)
        : instance_(database, "SELECT hash, json, problem || ' ' || items FROM instances WHERE id = ?"),
          packing_(database, "SELECT hash, json FROM packings WHERE id = ?") {}

    void add(SQLite::Statement& row) {
        constexpr std::size_t most_bytes_at_once = 32U << 20U;
        const auto number_at = [&](int column) {
            return row.isColumnNull(column) ? std::nullopt : std::optional(row.getColumn(column).getDouble());
        };
        if (const std::int64_t instance = row.getColumn(1).getInt64(); cases_.empty() || instance != last_instance_) {
            if (bytes_ > most_bytes_at_once) {
                check();
            }
            start_case(last_instance_ = instance);
        }
        AuditedRun& run = cases_.back().runs.emplace_back(
            AuditedRun{row.getColumn(0).getInt64(), row.getColumn(2).getString(), row.getColumn(3).getString()});
        run.bound = number_at(5);
        run.figures = {number_at(6), number_at(7), number_at(8), number_at(9), number_at(10)};
        run.is_orphan = row.getColumn(11).getInt() != 0;
        if (!row.isColumnNull(4)) {
            read_packing(run.packing.emplace(row.getColumn(4).getInt64()));
        }
    }

    /// The cases so far.
    void check() {
        for_each_in_parallel(cases_.size(), core_count(),
                             [&](std::size_t index, int /*thread*/) { build(cases_[index]); });
        std::vector<std::pair<const Instance*, AuditedPacking*>> packings;
        for (Case& each : cases_) {
            for (auto& [id, packing] : each.packings) {
                if (each.instance && !packing.json.empty()) {
                    packings.emplace_back(&*each.instance, &packing);
                }
            }
        }
        for_each_in_parallel(packings.size(), core_count(), [&](std::size_t index, int /*thread*/) {
            verify(*packings[index].first, *packings[index].second);
        });
        audit.packings += std::ssize(packings);
        for (const Case& each : cases_) {
            const Judge judge(each);
            for (const AuditedRun& run : each.runs) {
                ++audit.runs;
                if (const std::string fault = judge.fault_of(run); !fault.empty()) {
                    audit.faults.push_back(
                        {run.id, on_one_line(fmt::format("run {} ({}): {}", run.id, run.name, fault))});
                }
            }
        }
        cases_.clear();
        bytes_ = 0;
    }

    Audit audit;

private:
    void start_case(std::int64_t instance) {
        Case& each = cases_.emplace_back();
        instance_.reset();
        instance_.bind(1, instance);
        if (instance_.executeStep()) {
            each.hash = instance_.getColumn(0).getString();
            each.json = instance_.getColumn(1).getString();
            each.columns = instance_.getColumn(2).getString();
            bytes_ += each.json.size();
        }
    }

    void read_packing(std::int64_t id) {
        const auto [found, is_new] = cases_.back().packings.try_emplace(id);
        packing_.reset();
        packing_.bind(1, id);
        if (is_new && packing_.executeStep()) {
            found->second.hash = packing_.getColumn(0).getString();
            found->second.json = packing_.getColumn(1).getString();
            bytes_ += found->second.json.size();
        }
    }

    SQLite::Statement instance_;
    SQLite::Statement packing_;
    std::vector<Case> cases_;
    std::int64_t last_instance_ = 0;
    std::size_t bytes_ = 0;
};

}  // namespace

bool is_same_figure(double a, double b) {
    constexpr double rounding = 1e-11;
    return std::abs(a - b) <= rounding * std::min(std::abs(a), std::abs(b));
}

Audit audit_runs(SQLite::Database& database, const std::optional<std::string>& experiment) {
    Auditor auditor(database);
    SQLite::Statement row(database, audited_sql);
    if (experiment) {
        row.bind(1, *experiment);
    }
    while (row.executeStep()) {
        auditor.add(row);
    }
    auditor.check();
    std::ranges::sort(auditor.audit.faults, {}, &AuditFault::run);
    return auditor.audit;
}

}  // namespace packlab
