#include <algorithm>
#include <map>
#include <numeric>

#include "model/bounds.hpp"
#include "model/reductions.hpp"
#include "solvers/auto/reductions/reduction.hpp"
#include "solvers/common/evaluation.hpp"

namespace packlab::reductions {
namespace {

/// All that a search can tell of an item.
std::vector<std::int64_t> signature_of(const ItemType& item, const std::vector<const Field*>& fields) {
    std::vector<std::int64_t> numbers{item.size[0], item.size[1],
                                      item.size[2], item.quantity,
                                      item.weight,  static_cast<std::int64_t>(item.rotations.to_ulong())};
    std::ranges::transform(fields, std::back_inserter(numbers), [&](const Field* field) { return field->trait(item); });
    return numbers;
}

/// Solves each order on its own: all of them once with little work, and then those that may gain with ever more.
class OrderSearch {
public:
    OrderSearch(const Subproblem& task, Effort& effort)
        : task_(task), effort_(effort), parts_(parts_by_order(task.instance)) {
        std::vector<const Field*> fields;
        for (const ConstraintRule& rule : constraint_rules()) {
            fields.insert(fields.end(), field_of(rule, Holder::item) != nullptr ? 1 : 0, field_of(rule, Holder::item));
        }
        std::map<std::vector<std::vector<std::int64_t>>, std::size_t> known;
        for (std::size_t part = 0; part < parts_.size(); ++part) {
            std::vector<std::vector<std::int64_t>> signature;
            std::ranges::transform(parts_[part].instance.items, std::back_inserter(signature),
                                   [&](const ItemType& item) { return signature_of(item, fields); });
            const auto [found, is_new] = known.try_emplace(std::move(signature), jobs_.size());
            jobs_.insert(jobs_.end(), is_new ? 1 : 0, {part});
            job_of_.push_back(found->second);
        }
    }

    Packing run() {
        constexpr std::int64_t growth = 4;
        constexpr std::int64_t most_work = std::int64_t{1} << 40U;
        const std::optional<double> seconds = effort_.seconds_left();
        Effort searching = effort_.part(has_scarce_stock_ ? share_before_sharing : 1, effort_.evaluations_left());
        searching.set_aside(seconds_for_an_order * static_cast<double>(parts_.size()));
        // The first order says what runs.
        solve(jobs_.front(), task_, searching, 1, true);
        for_each_in_parallel(jobs_.size() - 1, task_.threads, [&](std::size_t index, int /*thread*/) {
            solve(jobs_[index + 1], quiet(), searching, 1, true);
        });
        searching.count_evaluations(seconds && searching.is_out_of_time() ? 0 : 1);
        for (std::int64_t work = growth; work < most_work && !searching.is_spent(); work *= growth) {
            std::vector<Job*> open;
            for (Job& job : jobs_) {
                open.insert(open.end(), job.is_done ? 0 : 1, &job);
            }
            if (open.empty()) {
                break;
            }
            for_each_in_parallel(open.size(), task_.threads, [&](std::size_t index, int /*thread*/) {
                if (!searching.is_out_of_time()) {
                    solve(*open[index], quiet(), searching, work, false);
                }
            });
            searching.count_evaluations(searching.is_out_of_time() ? 0 : std::min(work, searching.evaluations_left()));
        }
        effort_.count_evaluations_of(searching);
        Packing packing = within_stock();
        effort_.report_improvement(objective_of(task_.instance, packing));
        return packing;
    }

private:
    /// Orders that are alike have one.
    struct Job {
        std::size_t part = 0;
        Packing best;
        double bound = 0;
        bool is_done = false;
    };

    [[nodiscard]] Subproblem quiet() const {
        Subproblem own = task_;
        own.explanation = nullptr;
        return own;
    }

    void solve(Job& job, const Subproblem& task, const Effort& outer, std::int64_t work, bool is_first) const {
        Subproblem own = task.on(parts_[job.part].instance);
        own.threads = 1;
        Effort attempt = outer.part(1, work);
        Packing packing = solve_reduced(own, attempt);
        job.is_done = !attempt.is_spent();
        job.bound = std::max(job.bound, attempt.proven_bound().value_or(0));
        if (job.is_done && !own.instance.fewest && job.bound == 0) {
            job.bound = best_bound_of(own.instance);
        }
        if (is_first || own.is_better(packing, job.best)) {
            job.best = std::move(packing);
        }
    }

    [[nodiscard]] bool has_scarce_stock() const {
        const std::int64_t items = item_count(task_.instance);
        return std::ranges::any_of(task_.instance.containers,
                                   [&](const ContainerType& each) { return each.quantity.value_or(items) < items; });
    }

    /// The stock of the containers that take its most awkward item.
    [[nodiscard]] static std::int64_t choice_of(const Instance& order) {
        std::int64_t least = INT64_MAX;
        for (const ItemType& item : order.items) {
            std::int64_t stock = 0;
            for (const ContainerType& container : order.containers) {
                stock += fits_alone(order, item, container) ? container.quantity.value_or(max_items) : 0;
            }
            least = std::min(least, stock > 0 ? stock : least);
        }
        return least;
    }

    /// Those with the least choice draw on the stock first. One that finds its containers gone is solved for the rest.
    Packing within_stock() {
        constexpr std::int64_t work_for_the_rest = 16;
        std::vector<std::pair<std::int64_t, double>> needs(parts_.size());
        for (std::size_t part = 0; has_scarce_stock_ && part < parts_.size(); ++part) {
            needs[part] = {choice_of(parts_[part].instance),
                           -static_cast<double>(packed_volume(jobs_[job_of_[part]].best))};
        }
        std::vector<std::size_t> turns(parts_.size());
        std::iota(turns.begin(), turns.end(), 0);
        std::ranges::stable_sort(turns, {}, [&](std::size_t part) { return needs[part]; });
        std::vector<ContainerType> stock = task_.instance.containers;
        std::vector<std::vector<Bin>> of_each(parts_.size());
        double bound = 0;
        for (const std::size_t part : turns) {
            const Job& job = jobs_[job_of_[part]];
            std::vector<Bin> bins = job.best.bins;
            if (std::ranges::any_of(bins, [&](const Bin& bin) {
                    return std::ranges::count(bins, bin.container, &Bin::container) >
                           stock[bin.container].quantity.value_or(max_items);
                })) {
                Instance rest = parts_[part].instance;
                rest.containers = stock;
                Effort attempt = effort_.part(1, work_for_the_rest);
                bins = solve_reduced(quiet().on(rest), attempt).bins;
            }
            for (const Bin& bin : bins) {
                std::optional<std::int64_t>& left = stock[bin.container].quantity;
                left = left ? std::optional(*left - 1) : left;
            }
            bound += job.bound;
            of_each[part] = parts_[part].restored(std::move(bins));
        }
        std::vector<Bin> all;
        for (std::vector<Bin>& bins : of_each) {
            std::ranges::move(bins, std::back_inserter(all));
        }
        effort_.prove_bound(bound);
        return packing_of(task_.instance, std::move(all));
    }

    static constexpr double share_before_sharing = 0.6;
    static constexpr double seconds_for_an_order = 5e-6;

    const Subproblem& task_;
    Effort& effort_;
    std::vector<InstancePart> parts_;
    std::vector<Job> jobs_;
    std::vector<std::size_t> job_of_;  ///< By part.
    bool has_scarce_stock_ = has_scarce_stock();
};

}  // namespace

Reduction each_order() {
    return {.name = "each order",
            .idea =
                "each order is a search of its own, and orders that are alike share one; those with the least choice "
                "draw on the stock first",
            .removes = {Constraint::order},
            .honours = before_splitting + Constraints{Constraint::fewest},
            .applies =
                [](const Instance& instance) {
                    return instance.problem == Problem::bin_packing && applies(Constraint::order, instance);
                },
            .split =
                [](const Subproblem& task, Effort& effort) {
                    return item_count(task.instance) > 0 ? OrderSearch(task, effort).run()
                                                         : packing_of(task.instance, {});
                }};
}

}  // namespace packlab::reductions
