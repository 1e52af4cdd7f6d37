#include "solvers/common/explanation.hpp"

#include <algorithm>

namespace packlab {

void Explanation::add(Step step) {
    const std::scoped_lock lock(mutex_);
    if (std::ranges::none_of(steps_, [&](const Step& each) {
            return each.kind == step.kind && each.name == step.name &&
                   (step.kind != Kind::method || each.why == step.why);
        })) {
        steps_.push_back(std::move(step));
    }
}

std::vector<Explanation::Step> Explanation::steps() const {
    const std::scoped_lock lock(mutex_);
    std::vector<Step> steps = steps_;
    std::erase_if(steps, [&](const Step& step) {
        return step.kind == Kind::passed_over && std::ranges::any_of(steps_, [&](const Step& other) {
                   return other.kind == Kind::method && other.name == step.name;
               });
    });
    // Threads start methods in any order.
    std::ranges::stable_sort(steps, [](const Step& a, const Step& b) {
        return a.kind >= Kind::method && b.kind >= Kind::method ? a < b : a.kind < b.kind;
    });
    return steps;
}

}  // namespace packlab
