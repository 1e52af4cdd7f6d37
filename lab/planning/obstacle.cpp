#include "lab/planning/obstacle.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "lab/planning/plan.hpp"
#include "lab/planning/preference.hpp"
#include "model/bounds.hpp"
#include "model/verifier/verifier.hpp"

namespace packlab::planning {
namespace {

/// The improvements of a trial are none of the instance's.
class StopOnly final : public Observer {
public:
    explicit StopOnly(Observer* outer) : outer_(outer) {}

    bool wants_stop() override { return outer_ != nullptr && outer_->wants_stop(); }
    void improved(const Improvement& /*improvement*/) override {}

private:
    Observer* outer_;
};

double stock_of(const Instance& instance, const ContainerType& container) {
    return instance.problem == Problem::bin_packing ? static_cast<double>(container.quantity.value_or(max_items)) : 1;
}

bool has_room_for_all(const Instance& instance) {
    double lacking = 0;
    for (const ItemType& item : instance.items) {
        lacking += fits_somewhere(item, instance) ? static_cast<double>(volume_of(item.size) * item.quantity) : 0;
    }
    for (const ContainerType& container : instance.containers) {
        const Size& size = container.size;
        lacking -= stock_of(instance, container) * static_cast<double>(size[0]) * static_cast<double>(size[1]) *
                   static_cast<double>(size[2]);
    }
    return lacking <= 0;
}

}  // namespace

std::string blame_time_limit(const Instance& instance, Packing& packing) {
    // More time cannot help if nothing fits, or if the bound is met.
    if (bound_beside(instance, packing, bound_of(instance), std::nullopt) == objective_of(instance, packing)) {
        return "";
    }
    for (Unpacked& left : packing.unpacked) {
        if (fits_somewhere(instance.items[left.item], instance)) {
            left.reason = "time ran out first";
        }
    }
    return "time ran out before the search had begun, so this packing may be a poor one; give a longer --time-limit";
}

std::string obstacle_in(const Request& request, const Packing& packing) {
    const Instance& instance = request.instance;
    std::vector<const ConstraintRule*> rules;
    for (const ConstraintRule& rule : constraint_rules()) {
        if (rule.fault != nullptr && rule.applies(instance)) {
            rules.push_back(&rule);
        }
    }
    if (rules.empty() || !lacks_items_that_fit(instance, packing) || !has_room_for_all(instance)) {
        return "";
    }
    const Budget& budget = request.budget;
    Parameters plain = request.parameters;
    offer_preference(plain, request.solver, "none");
    Budget brief = budget;
    brief.evaluations = std::min<std::int64_t>(budget.evaluations.value_or(INT64_MAX), 50);
    brief.seconds =
        budget.seconds ? std::optional(*budget.seconds / 5 / static_cast<double>(rules.size() + 1)) : std::nullopt;
    const auto packs_without = [&](std::span<const ConstraintRule* const> lifted) {
        Instance freer = instance;
        for (const ConstraintRule* const rule : lifted) {
            rule->lift(freer);
        }
        StopOnly quiet(request.observer);
        const Plan trial = make_plan({.solver = request.solver,
                                      .instance = freer,
                                      .parameters = plain,
                                      .budget = brief,
                                      .seed = request.seed,
                                      .threads = request.threads,
                                      .last_step = Step::verify,
                                      .observer = &quiet});
        // A trial that keeps the constraints after all was only luckier.
        return trial.status == Status::ok && !lacks_items_that_fit(instance, trial.packing) &&
               (trial.finer_instance || find_fault(instance, trial.packing));
    };
    std::vector<std::string_view> keys;
    for (const ConstraintRule* const& rule : rules) {
        if (packs_without({&rule, 1})) {
            keys.push_back(rule->key);
        }
    }
    if (!keys.empty()) {
        return fmt::format(R"(the constraint "{}" is in the way: without it, those items are packed too)",
                           fmt::join(keys, R"(" or ")"));
    }
    std::ranges::transform(rules, std::back_inserter(keys), &ConstraintRule::key);
    return rules.size() > 1 && packs_without(rules)
               ? fmt::format(
                     R"(the constraints "{}" are in the way together: without them, those items are packed too)",
                     fmt::join(keys, R"(" and ")"))
               : "";
}

}  // namespace packlab::planning
