#include "solvers/auto/preferences/handling.hpp"

#include <algorithm>

#include "solvers/rules/support.hpp"

namespace packlab::preferences {

Packing solve_for_handling(Continuation solve, const Subproblem& task, Effort& effort) {
    constexpr double share_for_bins = 0.8;
    const Instance& instance = task.instance;
    const std::int64_t evaluations = effort.evaluations_left();
    Effort first = effort.reported_part(instance.problem == Problem::bin_packing ? share_for_bins : 1);
    Packing best = solve(task, first);
    std::string found_by = task.credited();
    effort.add(first);
    double steadiness = rules::least_support_of(best);

    // Most loaders ask for three quarters; with more than half, no box can tip.
    std::vector<Decimal> supports{{75, 2}, {1, 0}, {55, 2}};
    constexpr double steady_enough = 0.75;
    constexpr std::int64_t most_for_full_support = 256;
    Instance stricter = instance;
    for (std::int64_t share = 1, left = evaluations; !supports.empty() && left > 0 && share < INT32_MAX; share *= 4) {
        std::erase_if(supports, [&](Decimal support) {
            if (to_double(support) <= steadiness || (steadiness >= steady_enough && share > most_for_full_support) ||
                effort.is_out_of_time()) {
                return true;
            }
            stricter.support = support;
            Effort attempt = effort.part(1, std::clamp<std::int64_t>(left, 1, share));
            Packing packing = solve(task.trial_on(stricter), attempt);
            left -= attempt.evaluations();
            if (!task.is_better(best, packing)) {
                best = std::move(packing);
                found_by = task.credited().empty() ? "" : task.credited() + ", with support " + to_text(support);
                steadiness = rules::least_support_of(best);
            }
            // One that ended by itself would find no more with more work.
            return !attempt.is_spent();
        });
    }
    task.credit(found_by);
    return best;
}

}  // namespace packlab::preferences
