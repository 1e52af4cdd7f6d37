#include "solvers/auto/searches/skyline_turns.hpp"

#include <cmath>
#include "model/bounds.hpp"

namespace packlab::searches {

std::optional<std::vector<Placement>> SkylineTurns::search(Length length, Effort& effort) {
    constexpr double least_work = 200;
    constexpr double work_per_piece = 0.2;  // In one evaluation of a beam.
    constexpr double work_per_evaluation = 200;
    constexpr double usual_share = 5;
    constexpr double share_in_the_lead = 15;
    if (effort.is_spent() || !choice_.runs(choice_.find(choice::Role::takes_turns, "skyline"))) {
        return std::nullopt;
    }
    const Instance& instance = task_.instance;
    if (!skyline_) {
        skyline_.emplace(kinds_, instance.containers.front(), open_axis(instance));
        least_length_ = best_bound_of(instance);
    }
    const auto others = static_cast<double>(effort.evaluations() - evaluations_);
    // Among many pieces that might leave no waste, gluing is likelier to end the search.
    constexpr double many_pieces = 150;
    const choice::Profile& order = choice_.profile();
    const double part =
        order.might_leave_no_waste ? std::min(1.0, std::pow(many_pieces / static_cast<double>(order.boxes), 2)) : 1;
    double work = part * (own_length_ == length ? share_in_the_lead : usual_share) *
                  (least_work + work_per_piece * static_cast<double>(order.boxes) * others);
    std::optional<std::vector<Placement>> shortest;
    while (work > 0 && !effort.is_spent() && to_double({length, instance.length_places}) > least_length_) {
        Random random(task_.seed, ++steps_, 3);
        skyline_->work = 0;
        std::optional<std::vector<Placement>> layout = skyline_->search(length, work_per_evaluation, random, effort);
        if (effort.is_out_of_time()) {
            break;
        }
        effort.count_evaluations(1);
        work -= std::max(1.0, skyline_->work);
        if (layout) {
            own_length_ = length = length_used({0, *layout}, open_axis(instance));
            shortest = std::move(layout);
        }
    }
    evaluations_ = effort.evaluations();
    return shortest;
}

}  // namespace packlab::searches
