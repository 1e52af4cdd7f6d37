#include "solvers/auto/reductions/reduction.hpp"

#include <cmath>
#include <deque>

#include "model/bounds.hpp"
#include "solvers/auto/searches/dispatch.hpp"
#include "solvers/rules/tolerances.hpp"

namespace packlab::reductions {
namespace {

/// The rewrites that apply, one after another.
class Chain {
public:
    explicit Chain(const Subproblem& task) : original_(task.instance) {
        for (const Reduction& reduction : reduction_table()) {
            const Instance& before = reduced();
            if (!reduction.applies(before)) {
                continue;
            }
            task.explain(Explanation::Kind::reduction, reduction.name, reduction.idea);
            if (reduction.split != nullptr) {
                split_ = reduction.split;
                break;
            }
            links_.push_back({&reduction, reduction.reduce(before)});
            changes_objective = changes_objective || (reduction.changes_objective != nullptr &&
                                                      reduction.changes_objective(before, reduced()));
            offset += reduction.offset != nullptr ? reduction.offset(before) : 0;
        }
    }

    [[nodiscard]] bool is_empty() const { return links_.empty(); }
    [[nodiscard]] const Instance& reduced() const { return links_.empty() ? original_ : links_.back().result; }

    [[nodiscard]] Packing restored(std::vector<Bin> bins) const {
        for (std::size_t index = links_.size(); index-- > 0;) {
            if (const auto restore = links_[index].reduction->restore) {
                bins = restore(index > 0 ? links_[index - 1].result : original_, std::move(bins));
            }
        }
        return packing_of(original_, std::move(bins));
    }

    [[nodiscard]] Packing search(const Subproblem& task, Effort& effort) const {
        return split_ != nullptr ? searches::beside_enumeration(split_, task, effort) : searches::search(task, effort);
    }

    bool changes_objective = false;
    double offset = 0;

private:
    struct Link {
        const Reduction* reduction;
        Instance result;
    };

    const Instance& original_;
    std::deque<Link> links_;
    Continuation split_ = nullptr;
};

}  // namespace

const std::vector<Reduction>& reduction_table() {
    static const std::vector<Reduction> all{
        possible_groups(), each_order(),        one_order(),       fewest_as_cost(), door_as_rotations(),
        idle_layers(),     capped_quantities(), count_as_weight(), kerf_and_trim(),  bars_as_sheets(),
        one_material(),    each_material(),     whole_groups()};
    return all;
}

Packing solve_reduced(const Subproblem& task, Effort& effort) {
    const Chain chain(task);
    if (chain.is_empty()) {
        return chain.search(task, effort);
    }
    Effort inner =
        chain.changes_objective ? effort.part(1, effort.evaluations_left()) : effort.reported_part(1, chain.offset);
    Subproblem reduced = task.on(chain.reduced());
    reduced.kerf_in_sizes = task.kerf_in_sizes + task.instance.kerf - chain.reduced().kerf;
    const Packing found = chain.search(reduced, inner);
    Packing packing = chain.restored(found.bins);
    const double objective = objective_of(task.instance, packing);
    const double reduced_objective = objective_of(chain.reduced(), found);
    if (chain.changes_objective) {
        effort.count_evaluations_of(inner);
        effort.report_improvement(objective);
    } else {
        // The two objectives differ by a constant, or by rounding.
        effort.add(inner, objective - reduced_objective);
    }
    // A bound is a sum that was rounded outward.
    constexpr double bound_error = 10 * sum_error;
    const double bound = inner.proven_bound() ? *inner.proven_bound() : best_bound_of(chain.reduced());
    // The fewest containers may cost more than others would.
    if (std::abs(bound - reduced_objective) <= bound_error * bound && !applies(Constraint::fewest, task.instance)) {
        effort.prove_bound(objective);
    }
    return packing;
}

}  // namespace packlab::reductions
