#include "solvers/auto/searches/limited_sheet.hpp"

#include <cmath>

#include "solvers/auto/choice/choice.hpp"
#include "solvers/common/rows.hpp"

namespace packlab::searches {

bool is_limited_sheet(const Instance& instance) {
    return applies(Constraint::obstacles, instance) || applies(Constraint::most_items, instance);
}

Packing cut_limited_sheet(const Subproblem& task, Effort& effort) {
    constexpr double work_of_an_evaluation = 2000;
    const Instance& instance = task.instance;
    const std::vector<Kind> kinds = kinds_of(instance);
    const choice::Choice choice(task, choice::Search::limited_sheet, kinds);
    const choice::Method& method = choice.needed(choice::Role::fills_one_bin);
    const std::unique_ptr<Filler> filler = choice.filler(method);
    std::vector<Bin> best;
    choice.runs(&choice.needed(choice::Role::completes));
    complete_in_rows(instance, kinds, best);
    task.credit("rows");
    effort.report_improvement(worth_of(kinds, best) * objective_per_worth(instance));
    const double patience = std::pow(static_cast<double>(item_count(instance)), 2);
    for (std::uint64_t round = 0, idle = 0;
         !effort.is_spent() && static_cast<double>(idle) <= patience && !demands_beyond(kinds, best).empty();
         ++round, ++idle) {
        Random random(task.seed, round, 0);
        std::vector<Bin> found = best;
        for (filler->work = 0; filler->work < work_of_an_evaluation && !effort.is_out_of_time(); ++filler->work) {
            std::vector<Bin> next{
                {0, filler->fill(instance.containers.front(), demands_of(kinds), 1, random, effort.within())}};
            if (worth_of(kinds, next) > worth_of(kinds, found)) {
                found = std::move(next);
            }
        }
        if (effort.is_out_of_time()) {
            break;
        }
        effort.count_evaluations(1);
        if (worth_of(kinds, found) > worth_of(kinds, best)) {
            best = std::move(found);
            idle = 0;
            task.credit(method.name);
            effort.report_improvement(worth_of(kinds, best) * objective_per_worth(instance));
        }
    }
    return packing_of_kinds(instance, kinds, std::move(best));
}

}  // namespace packlab::searches
