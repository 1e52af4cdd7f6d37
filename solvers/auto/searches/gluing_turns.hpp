#pragma once

#include "solvers/auto/choice/choice.hpp"
#include "solvers/auto/glue/gluing.hpp"

namespace packlab::searches {

/// Gluing, where it is chosen. The task and the choice must outlive it.
class GluingTurns {
public:
    GluingTurns(const Subproblem& task, const choice::Choice& choice)
        : task_(task), choice_(choice), method_(choice.find(choice::Role::takes_turns, "gluing")) {
        if (method_ != nullptr) {
            gluing_.emplace(task);
        }
    }

    /// A packing without waste ends any search, so gluing gets the credit here.
    std::optional<Packing> search(int level, Effort& effort) {
        if (!gluing_) {
            return std::nullopt;
        }
        choice_.runs(method_);
        std::optional<Packing> perfect = gluing_->search(level, effort);
        if (perfect) {
            task_.credit(method_->name);
        }
        return perfect;
    }

private:
    const Subproblem& task_;
    const choice::Choice& choice_;
    const choice::Method* method_;
    std::optional<glue::Gluing> gluing_;
};

}  // namespace packlab::searches
