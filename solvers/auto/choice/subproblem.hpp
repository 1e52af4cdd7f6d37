#pragma once

#include "solvers/auto/choice/method.hpp"
#include "solvers/common/explanation.hpp"
#include "solvers/common/solver.hpp"

namespace packlab {

/// A task on its way through `auto`, with the methods that may take it.
struct Subproblem : Task {
    const choice::MethodTable& methods;
    Length kerf_in_sizes = 0;  ///< By which a reduction has made each piece larger. It is no part of what is packed.

    /// The same for another instance, such as a reduced one.
    [[nodiscard]] Subproblem on(const Instance& other) const {
        return {
            {other, parameters, seed, threads, prefers_steady, prefers_offcuts, explanation}, methods, kerf_in_sizes};
    }

    /// Likewise, for the objective alone.
    [[nodiscard]] Subproblem trial_on(const Instance& other) const {
        return {{other, parameters, seed, threads, false, false, explanation}, methods, kerf_in_sizes};
    }

    /// By the objective; but where that is not the load itself, more volume packed comes first, and then `fewest`.
    [[nodiscard]] bool is_better(const Packing& packing, const Packing& other) const;

    void explain(Explanation::Kind kind, std::string_view name, std::string_view why) const {
        if (explanation != nullptr) {
            explanation->add({kind, std::string(name), std::string(why)});
        }
    }

    /// Each search ends by naming the method that found its packing.
    void credit(std::string_view method) const {
        if (explanation != nullptr) {
            explanation->found_by = method;
        }
    }

    [[nodiscard]] std::string credited() const { return explanation != nullptr ? explanation->found_by : ""; }
};

/// What follows a reduction or a preference.
using Continuation = Packing (*)(const Subproblem&, Effort&);

}  // namespace packlab
