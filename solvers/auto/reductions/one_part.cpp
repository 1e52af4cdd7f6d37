#include <algorithm>

#include "model/bounds.hpp"
#include "model/reductions.hpp"
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::reductions {
namespace {

/// One order; or one material, with the items that have none.
struct Contender {
    InstancePart part;
    double promise = 0;  ///< The most that it could load: as an objective, or else as a volume.
    Packing packing;     ///< For the whole instance.
    bool is_done = false;
};

double promise_of(const Instance& part) {
    if (part.problem == Problem::container_loading) {
        return best_bound_of(part);
    }
    double volume = 0;
    for (const ItemType& item : part.items) {
        volume += fits_somewhere(item, part) ? static_cast<double>(volume_of(item.size) * item.quantity) : 0;
    }
    return volume;
}

/// Each with the items that have no material.
std::vector<InstancePart> materials_to_try(const Instance& instance) {
    std::vector<InstancePart> parts = parts_by_material(instance);
    std::erase_if(parts, [](const InstancePart& part) { return part.instance.containers.front().quantity == 0; });
    if (parts.size() > 1 && parts.back().material == 0) {
        const std::vector<std::size_t> plain = parts.back().items;
        parts.pop_back();
        for (InstancePart& part : parts) {
            for (const std::size_t item : plain) {
                part.add_item(instance, item, instance.items[item].quantity);
            }
        }
    }
    return parts;
}

/// By falling promise.
std::vector<Contender> contenders_among(std::vector<InstancePart> parts) {
    std::vector<Contender> contenders;
    for (InstancePart& part : parts) {
        const double promise = promise_of(part.instance);
        contenders.push_back({std::move(part), promise});
    }
    std::ranges::stable_sort(contenders, std::greater{}, &Contender::promise);
    return contenders;
}

/// Successive halving: each round gives the better half of the parts more work, and the last one gets all.
Packing try_each_part(const Subproblem& task, std::vector<InstancePart> parts, Effort& effort) {
    constexpr std::int64_t growth = 4;
    constexpr std::int64_t most_work_for_two = 1024;
    const Instance& instance = task.instance;
    std::vector<Contender> contenders = contenders_among(std::move(parts));
    Packing best = packing_of(instance, {});
    std::string found_by;
    const auto is_beaten = [&](const Contender& each) {
        return instance.problem == Problem::container_loading
                   ? each.promise <= objective_of(instance, best) * (1 + sum_error)
                   : each.promise * (1 + sum_error) < static_cast<double>(packed_volume(best));
    };
    for (std::int64_t work = 1; !contenders.empty(); work *= growth) {
        for (Contender& each : contenders) {
            if (effort.evaluations() > 0 ? effort.is_spent() : !best.bins.empty()) {
                break;
            }
            if (is_beaten(each)) {
                continue;
            }
            Effort trial =
                effort.part(1, std::min(contenders.size() > 1 ? work : INT64_MAX, effort.evaluations_left()));
            each.packing = {each.part.restored(solve_reduced(task.on(each.part.instance), trial).bins), {}};
            each.is_done = trial.evaluations() < work || contenders.size() == 1;
            // One that time cut short would be missing from a replay.
            const bool counts = trial.evaluations() > 0 || effort.evaluations() == 0;
            effort.count_evaluations_of(trial);
            if (counts && task.is_better(each.packing, best)) {
                best = each.packing;
                found_by = task.credited();
                effort.report_improvement(objective_of(instance, best));
            }
        }
        std::erase_if(contenders,
                      [&](const Contender& each) { return each.is_done || is_beaten(each) || effort.is_spent(); });
        std::ranges::stable_sort(
            contenders, [&](const Contender& a, const Contender& b) { return task.is_better(a.packing, b.packing); });
        contenders.resize(std::min(contenders.size(),
                                   std::max<std::size_t>(contenders.size() / 2, work < most_work_for_two ? 2 : 1)));
    }
    task.credit(found_by);
    return packing_of(instance, std::move(best.bins));
}

}  // namespace

Reduction one_order() {
    return {.name = "one order",
            .idea = "a single container is tried with each order; the better ones get more work",
            .removes = {Constraint::order},
            .honours = before_splitting,
            .applies =
                [](const Instance& instance) {
                    return instance.problem != Problem::bin_packing && applies(Constraint::order, instance);
                },
            .split = [](const Subproblem& task,
                        Effort& effort) { return try_each_part(task, parts_by_order(task.instance), effort); }};
}

Reduction one_material() {
    return {.name = "one material",
            .idea =
                "a single container is tried with each material and the items that have none; the better ones get more "
                "work",
            .removes = {Constraint::material},
            .honours = within_a_bin,
            .applies =
                [](const Instance& instance) {
                    return instance.problem != Problem::bin_packing && applies(Constraint::material, instance);
                },
            .split = [](const Subproblem& task,
                        Effort& effort) { return try_each_part(task, materials_to_try(task.instance), effort); }};
}

}  // namespace packlab::reductions
