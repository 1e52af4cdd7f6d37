#include "solvers/auto/searches/layer_turns.hpp"

#include <cmath>

namespace packlab::searches {

std::vector<Placement> LayerTurns::search(int level, Effort& effort) {
    constexpr int highest_level = 14;
    constexpr double work_at_level_0 = 3;
    const choice::Method* const method = choice_.find(choice::Role::takes_turns, "layer stacks");
    if (method == nullptr || level > highest_level || effort.is_spent()) {
        return {};
    }
    if (!stacker_) {
        stacker_ = choice_.filler(*method);
    }
    Random random(task_.seed, level, 2);
    std::vector<Bin> best;
    for (stacker_->work = 0; stacker_->work < std::ldexp(work_at_level_0, level) && !effort.is_out_of_time();) {
        const std::vector<Bin> bins{
            {0, stacker_->fill(task_.instance.containers.front(), demands_of(kinds_), level, random, effort)}};
        best = best.empty() || worth_of(kinds_, bins) > worth_of(kinds_, best) ? bins : best;
    }
    if (effort.is_out_of_time()) {
        return {};
    }
    effort.count_evaluations(1);
    return best.front().placements;
}

}  // namespace packlab::searches
