#include "solvers/auto/searches/cut_turns.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/auto/searches/guillotine_strip.hpp"

namespace packlab::searches {
namespace {

Instance with_guillotine(Instance instance) {
    instance.guillotine = true;
    return instance;
}

/// The free strip has its own turns of that.
Parameters without_glue(Parameters parameters) {
    parameters.set(Parameter::flag("glue", true, ""), "false", {});
    return parameters;
}

}  // namespace

struct CutTurns::State {
    State(const Subproblem& whole, const Effort& outer)
        : instance(with_guillotine(whole.instance)),
          parameters(without_glue(whole.parameters)),
          task{{.instance = instance,
                .parameters = parameters,
                .seed = whole.seed,
                .threads = whole.threads,
                .explanation = whole.explanation},
               whole.methods},
          effort(outer.part(1, 1)),
          cutting(task, bins::Fleet(instance), effort) {}

    Instance instance;
    Parameters parameters;
    Subproblem task;
    Effort effort;
    StripCutting cutting;
    double credit = 0;  ///< The work that it is owed.
};

CutTurns::CutTurns(const Subproblem& task, const choice::Choice& choice, Effort& effort)
    : task_(task), choice_(choice), effort_(effort) {}

CutTurns::~CutTurns() = default;

const Bin* CutTurns::search(Length length, bool is_last) {
    constexpr double least_work = 300;
    constexpr double work_per_piece = 0.2;  // In one evaluation of a beam.
    constexpr double few_pieces = 25;
    constexpr double least_share = 0.1;
    constexpr double most_share = 2;
    if (effort_.is_spent() || !choice_.runs(choice_.find(choice::Role::takes_turns, "cut trees"))) {
        return nullptr;
    }
    if (!state_) {
        state_ = std::make_unique<State>(task_, effort_);
    }
    StripCutting& cutting = state_->cutting;
    const auto count = static_cast<double>(item_count(task_.instance));
    const bool leads = cutting.best().cost <= static_cast<double>(length);
    const double share = leads ? most_share : std::clamp(std::pow(few_pieces / count, 2), least_share, 1.0);
    state_->credit +=
        share * (least_work + work_per_piece * count * static_cast<double>(effort_.evaluations() - evaluations_));
    state_->effort = effort_.part(1, effort_.evaluations_left());
    while ((is_last || state_->credit > 0) && length > cutting.least_length() && !cutting.is_over()) {
        state_->credit -= cutting.take_turns();
    }
    effort_.count_evaluations_of(state_->effort);
    evaluations_ = effort_.evaluations();
    const bool is_shorter = state_->effort.evaluations() > 0 && cutting.best().cost < static_cast<double>(length);
    return is_shorter ? &cutting.best().bins.front() : nullptr;
}

}  // namespace packlab::searches
